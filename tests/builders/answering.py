"""A user who answers the questions of results.json."""

import tomllib
from functools import reduce

from tests.builders.jobs import check
from workers.settings.answers import as_toml, merged


def answered(settings, *answers):
    """The text of a settings file, with these answers merged into it."""
    return as_toml(reduce(merged, (each["settings"] for each in answers), tomllib.loads(settings)))


def first_answers(model, folder, settings="", rounds=4, forces=None, results=None):
    """The results and the settings, after taking the first answer to every question in rounds.

    ``results`` are those under the given settings, where they are at hand.
    """
    results = results or check(model, folder, settings, forces)
    for _ in range(rounds):
        if results["questions"]:
            settings = answered(settings, *(each["answers"][0] for each in results["questions"]))
            results = check(model, folder, settings, forces)
    return results, settings


def answers_that_do_not_close(model, folder, settings="", forces=None, skipped=None, results=None):
    """Each answer after which its question is asked again of what it was about.

    Kinds and labels in the set ``skipped`` are not tried, and those that are tried are added.
    ``results`` are those under the given settings, where they are at hand.
    """
    skipped = set() if skipped is None else skipped
    for question in (results or check(model, folder, settings, forces))["questions"]:
        for answer in question["answers"]:
            if (key := (question["kind"], answer["label"])) in skipped:
                continue
            skipped.add(key)
            after = check(model, folder, answered(settings, answer), forces)["questions"]
            if any(
                again["id"] == question["id"] and set(again["about"]) & set(question["about"])
                for again in after
            ):
                yield key
