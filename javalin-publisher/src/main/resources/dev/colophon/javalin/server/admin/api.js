/** Speaks to the server's REST API. Who is logged in is session.js's business. */

/** Relative, so that the page works under whichever name the server was reached by. */
const ROOT = "/wp-json";

/** A refusal, or a failure to get any answer. The message is a sentence for the user. */
export class ApiError extends Error {
  /**
   * @param {number} status Zero if there was no answer.
   * @param {any} body WordPress's error body, if there was one.
   */
  constructor(status, body) {
    const reasons = Object.values(body?.data?.params ?? {}).join(" ");
    super(reasons || body?.message || explain(status));
    this.status = status;
    /** @type {string} */
    this.code = body?.code ?? "";
    /** @type {Map<string, any>} What is wrong in each field, where the route says. */
    this.fields = new Map(Object.entries(body?.data?.fields ?? {}));
  }

  get isLoggedOut() {
    return this.status === 401 || this.code === "rest_cookie_invalid_nonce";
  }
}

/** @param {number} status */
function explain(status) {
  if (status === 0) {
    return "The server did not answer. Check the connection, and try again.";
  }
  return status === 413
    ? "It is larger than the server, or a proxy in front of it, accepts."
    : `The server gave an answer that this page cannot read (status ${status}).`;
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/**
 * What an error says of each field, if anything.
 *
 * @param {unknown} error
 * @returns {Map<string, any>}
 */
export function faultsOf(error) {
  return error instanceof ApiError ? error.fields : new Map();
}

/**
 * Throws {@link ApiError} unless it gets JSON and success.
 *
 * @param {string} method
 * @param {string} route
 * @param {Record<string, string>} headers
 * @param {object} [json]
 * @returns {Promise<{body: any, headers: Headers}>}
 */
export async function send(method, route, headers, json) {
  const response = await fetch(ROOT + route, {
    method,
    headers: json ? { ...headers, "Content-Type": "application/json" } : headers,
    body: json && JSON.stringify(json),
  }).catch(() => {
    throw new ApiError(0, null);
  });
  const body = await response.json().catch(() => null);
  if (!response.ok || body === null) {
    throw new ApiError(response.status, body);
  }
  return { body, headers: response.headers };
}

/**
 * Posts a form with XMLHttpRequest, since fetch does not tell how much has been sent.
 *
 * @param {string} route
 * @param {Record<string, string>} headers
 * @param {FormData} data
 * @param {(share: number) => void} onProgress
 * @param {AbortSignal} signal
 * @returns {Promise<any>}
 */
export function sendForm(route, headers, data, onProgress, signal) {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const request = new XMLHttpRequest();
    request.open("POST", ROOT + route);
    request.responseType = "json";
    for (const [name, value] of Object.entries(headers)) {
      request.setRequestHeader(name, value);
    }
    request.upload.addEventListener("progress", ({ loaded, total }) => {
      onProgress(total ? loaded / total : 0);
    });
    request.addEventListener("loadend", () => {
      if (request.status === 201 && request.response) {
        resolve(request.response);
      } else {
        reject(new ApiError(request.status, request.response));
      }
    });
    signal.addEventListener("abort", () => request.abort());
    request.send(data);
  });
}
