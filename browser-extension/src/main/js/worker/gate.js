/** The privacy rules. Every request of a check passes here, and many never reach the network. */

import { download } from "../core/download.js";
import { memoryFor } from "./memory.js";

/** @typedef {import("../core/download.js").Answer} Answer */

const REASONING = "/.well-known/reasoning.json";
const LOOKUP = "/content/lookup";
/** The two requests that a site without signs of claims gets in a day. */
const SITE_FILES = [REASONING, "/robots.txt"];
/** An older key or statement could disagree with what the site has signed since. */
const FRESH_MS = 60_000;
/** After a reload, a claim that was withdrawn a moment ago must not be green. */
const WITHDRAWS = /^\/\.well-known\/(arr-revocations|aioschema-keys|peac-issuer)/;
const MAX_MISSES = 24;
const MAX_MISSES_AMONG_SIDECARS = 120;
/** @type {Answer} */
const NOT_FOUND = { status: 404, headers: {}, body: new ArrayBuffer(0), redirectedTo: "" };

/**
 * @typedef {object} Leave
 * @property {string} top The origin of the tab's page.
 * @property {boolean} isPrivate
 * @property {boolean} isOpen If not, nothing is fetched but the two files of the tab's own site.
 * @property {boolean} insists Whether the reader asked about this very subject.
 * @property {number} since A document that can withdraw a claim must be newer than this time.
 */

export class Gate {
  #leave;
  #memory;
  #subject;
  /** The subject's addresses, before and after redirects. */
  #addresses;
  /** @type {Map<string, Promise<Answer | string>>} */
  #answers = new Map();
  /** @type {Omit<import("../messages.js").Copy, "body"> | undefined} How the subject was sent. */
  downloaded;
  /** @type {(() => void) | undefined} Hears of each request but for the subject or a sidecar. */
  onDocument;

  /**
   * @param {string} subject
   * @param {string | undefined} redirectedTo
   * @param {Leave} leave
   */
  constructor(subject, redirectedTo, leave) {
    this.#leave = leave;
    this.#memory = memoryFor(leave.isPrivate);
    this.#subject = subject;
    this.#addresses = [new URL(subject), new URL(redirectedTo ?? subject)];
  }

  /** @type {(url: string, init: RequestInit) => Promise<Response>} */
  fetch = async (url, init) => {
    /** @type {RequestInit} */
    const caching = this.#leave.isPrivate ? { cache: "no-store" } : {};
    if (new Headers(init.headers).get("accept") === "application/dns-message") {
      if (!(await this.#servesReasoning(caching))) {
        throw new TypeError("Only a site with a reasoning.json is looked up.");
      }
      return fetch(url, { ...init, ...caching });
    }
    if (url === this.#subject && this.#leave.isOpen) {
      const response = await fetch(url, { ...init, ...caching });
      const redirectedTo = response.redirected ? response.url : undefined;
      this.downloaded = { headers: Object.fromEntries(response.headers), redirectedTo };
      this.#addresses[1] = new URL(redirectedTo ?? url);
      return response;
    }
    return asResponse(await this.#once(new URL(url), { ...init, ...caching }));
  };

  /**
   * @param {URL} url
   * @param {RequestInit} init
   */
  #once(url, init) {
    const answer = this.#answers.get(url.href) ?? this.#document(url, init);
    this.#answers.set(url.href, answer);
    return answer;
  }

  /** @param {RequestInit} init */
  async #servesReasoning(init) {
    const subject = this.#addresses[1] ?? new URL(this.#subject);
    if (!this.#leave.isOpen || subject.protocol === "file:") {
      return false;
    }
    if (this.#addresses.some(({ pathname }) => pathname === REASONING)) {
      return true;
    }
    const answer = await this.#once(new URL(REASONING, subject), init);
    return typeof answer !== "string" && answer.body.byteLength > 0;
  }

  /**
   * @param {URL} url
   * @param {RequestInit} init
   */
  async #document(url, init) {
    const { top, isOpen, insists, since } = this.#leave;
    const isSiteFile = SITE_FILES.includes(url.pathname);
    if (!isOpen && !(isSiteFile && url.origin === top)) {
      return NOT_FOUND;
    }
    if (insists && url.pathname.endsWith(LOOKUP)) {
      // The address holds a picture's hashes, which no cache should keep.
      return download(url.href, false, { ...init, cache: "no-store" });
    }
    if (!isSiteFile && this.#isSidecar(url)) {
      return this.#sidecar(url, init);
    }
    this.onDocument?.();
    const answer = await this.#memory.document(url.href, {
      lasts: isSiteFile && url.origin === top,
      accepts: ({ at, answer }) =>
        !isOpen ||
        (Date.now() - at < FRESH_MS &&
          (at >= since || !WITHDRAWS.test(url.pathname)) &&
          (typeof answer === "string" ? isSiteFile && !insists : answer.status !== 0)),
      // A redirect would be a third request, and might lead to a third party.
      get: () =>
        download(url.href, false, isOpen ? init : { ...init, redirect: "manual" }).then(
          withoutMarkup,
        ),
    });
    return typeof answer !== "string" && answer.status === 0 ? NOT_FOUND : answer;
  }

  /** @param {URL} url */
  #isSidecar(url) {
    return this.#addresses.some(
      ({ origin, pathname }) =>
        url.origin === origin &&
        url.pathname.startsWith(`${pathname}.`) &&
        !url.pathname.includes("/", pathname.length),
    );
  }

  /**
   * A request counts as a miss from its start, so that checks side by side cannot overrun.
   *
   * @param {URL} url
   * @param {RequestInit} init
   */
  async #sidecar({ href, origin }, init) {
    const notes = await this.#memory.notes(origin);
    const misses = notes.misses ?? 0;
    const limit = notes.hasSidecars ? MAX_MISSES_AMONG_SIDECARS : MAX_MISSES;
    if (misses >= limit && !this.#leave.insists) {
      return NOT_FOUND;
    }
    notes.misses = misses + 1;
    const answer = withoutMarkup(await download(href, false, init));
    const isHit =
      typeof answer !== "string" &&
      answer.body.byteLength > 0 &&
      !/^(image|audio|video)\//.test(answer.headers["content-type"] ?? "");
    this.#memory.note(origin, isHit ? { misses: 0, hasSidecars: true } : {});
    return answer;
  }
}

/**
 * Many sites answer every path with their home page, which is not worth keeping.
 *
 * @param {Answer | string} answer
 */
function withoutMarkup(answer) {
  const isMarkup =
    typeof answer !== "string" && /^\s*</.test(new TextDecoder().decode(answer.body.slice(0, 256)));
  return isMarkup ? { ...answer, body: NOT_FOUND.body } : answer;
}

/** @param {Answer | string} answer */
function asResponse(answer) {
  if (typeof answer === "string") {
    throw new TypeError(answer);
  }
  const { status, headers, body, redirectedTo } = answer;
  return Object.defineProperties(new Response(body.byteLength ? body : null, { status, headers }), {
    redirected: { value: redirectedTo !== "" },
    url: { value: redirectedTo },
  });
}
