// The HTTP API. Addresses are relative, so the page also works under a proxy's prefix.

const { mark } = data;

/** What went wrong, in words for the user. `status` is 0 if there was no answer. */
class Refusal extends Error {
  constructor(status, text) {
    let detail;
    try {
      detail = JSON.parse(text).detail;
    } catch {
      detail = { 0: words.unreachable, 413: words.too_large }[status]; // a proxy's own page
    }
    const message = typeof detail === "string" ? capitalised(detail) : fill(words.refused, { status });
    super(status === 422 ? `${words.bad_input}. ${message}` : message);
    this.status = status;
  }
}

const api = {
  get key() {
    return sessionStorage.getItem("esteio.key");
  },

  set key(key) {
    sessionStorage.setItem("esteio.key", key);
  },

  jobPath(id, rest = "") {
    return `v1/jobs/${encodeURIComponent(id)}${rest}`;
  },

  /** Resolves to the answer as a Blob. Unlike fetch, XMLHttpRequest tells how an upload goes. */
  send(method, path, body = null, onProgress = null) {
    return new Promise((resolve, reject) => {
      const request = new XMLHttpRequest();
      request.open(method, path);
      request.responseType = "blob";
      request.setRequestHeader("Accept-Language", document.documentElement.lang);
      if (this.key) request.setRequestHeader("Authorization", `Bearer ${encodeURI(this.key)}`);
      if (onProgress) request.upload.onprogress = (event) => onProgress(event.loaded / event.total);
      request.onerror = () => reject(new Refusal(0, ""));
      request.onload = async () => {
        if (request.status < 300) resolve(request.response);
        else reject(new Refusal(request.status, await request.response?.text()));
      };
      request.send(body);
    });
  },

  async json(...request) {
    return JSON.parse(await (await this.send(...request)).text());
  },

  file(id, kind) {
    return this.send("GET", this.jobPath(id, `/files/${kind}`));
  },
};
