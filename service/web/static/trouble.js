// Telling the user what went wrong.

function tell(box, message) {
  box.textContent = message;
  box.hidden = !message;
}

function askForKey() {
  byId("key").hidden = false;
  byId("key-hint").textContent = api.key ? words.wrong_key : words.key_hint;
  byId("key").elements.key.focus();
}

/** The action, with its failure told in plain words. */
function guarded(action, box = byId("problem")) {
  return async (...given) => {
    try {
      await action(...given);
      tell(box, "");
    } catch (error) {
      if (error.status === 401) askForKey();
      else tell(box, error.message);
    }
  };
}
