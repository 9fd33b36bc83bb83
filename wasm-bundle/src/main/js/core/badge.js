/** `<colophon-badge>`: a page's own display of a check, for readers who have no extension. */

import { badgeOf, cardOf, sheet } from "./card.js";

/** @import { ColophonBadge } from "./badge.js" */
/** @import { Report } from "./colophon.js" */

const NEAR = "200px";
const AT_ONCE = 2;
/** As a browser asks for an `<img>`, so that a server which negotiates sends the same file. */
const IMAGE_ACCEPT = "image/avif,image/webp,image/apng,image/svg+xml,image/*,*/*;q=0.8";

/** @type {Promise<unknown>[]} */
const lanes = Array.from({ length: AT_ONCE }, () => Promise.resolve());

/**
 * Starts work when a lane is free, so that a gallery does not crowd out the page's own requests.
 *
 * @template T
 * @param {() => Promise<T>} work
 */
function inTurn(work) {
  const done = Promise.resolve(lanes.shift()).then(work);
  lanes.push(done.catch(() => {}));
  return done;
}

/** A server that renders pages may import this file, and has no DOM. */
const Base = globalThis.HTMLElement ?? Object;

/** @implements {ColophonBadge} */
class Badge extends Base {
  static observedAttributes = ["for", "src", "doh", "expanded"];

  #root = this.attachShadow({ mode: "open" });
  #isNear = false;
  #isGiven = false;
  /** The address that the report, or the check under way, is about. */
  #url = "";
  /** @type {Report | undefined} */
  #report;
  /** Why the check could not run. */
  #failure = "";
  /** @type {AbortController | undefined} */
  #checking;
  /** @type {AbortController | undefined} */
  #connection;

  get report() {
    return this.#report;
  }

  set report(report) {
    this.#isGiven = report !== undefined;
    this.#forget();
    this.#show(report);
    this.#refresh();
  }

  connectedCallback() {
    this.#root.adoptedStyleSheets = [sheet(this.ownerDocument)];
    if (Object.hasOwn(this, "report")) {
      // It was set before this file had loaded, and hides the accessor.
      const { report } = this;
      Reflect.deleteProperty(this, "report");
      this.report = report;
    }
    this.#connection = new AbortController();
    const { signal } = this.#connection;
    const observer = new IntersectionObserver(
      (entries) => {
        this.#isNear = entries.at(-1)?.isIntersecting ?? false;
        this.#refresh();
      },
      { rootMargin: NEAR },
    );
    observer.observe(this);
    signal.addEventListener("abort", () => observer.disconnect());
    // On the root, because a framework may replace the picture's element.
    for (const type of ["load", "error"]) {
      this.getRootNode().addEventListener(type, this.#onPicture, { capture: true, signal });
    }
    /** @type {EventTarget | undefined} */
    const navigation = Reflect.get(globalThis, "navigation");
    navigation?.addEventListener?.("currententrychange", () => this.#refresh(), { signal });
  }

  disconnectedCallback() {
    this.#connection?.abort();
    this.#isNear = false;
    if (this.#checking) {
      this.#forget();
    }
  }

  /** @param {string} name */
  attributeChangedCallback(name) {
    if (name === "expanded") {
      this.#draw();
    } else {
      this.#refresh();
    }
  }

  /** @param {Event} event */
  #onPicture = ({ target }) => {
    if (target instanceof HTMLImageElement && target.id === this.getAttribute("for")) {
      this.#refresh();
    }
  };

  /** The address to check; empty while the picture is not shown. */
  #subject() {
    const id = this.getAttribute("for");
    if (id !== null) {
      const root = /** @type {Document | ShadowRoot} */ (this.getRootNode());
      const picture = this.isConnected ? root.getElementById(id) : null;
      return picture instanceof HTMLImageElement && picture.naturalWidth ? picture.currentSrc : "";
    }
    const src = this.getAttribute("src") ?? location.href;
    try {
      return src && new URL(src, this.baseURI).href.replace(/#.*/, "");
    } catch {
      return src;
    }
  }

  #refresh() {
    const url = this.#subject();
    if (this.#isGiven || url === this.#url) {
      return;
    }
    // A result never outlives its source.
    this.#forget();
    this.#show(undefined);
    if (url && this.#isNear) {
      this.#start(url);
    }
  }

  #forget() {
    this.#checking?.abort();
    this.#checking = undefined;
    this.#url = "";
  }

  /** @param {string} url */
  async #start(url) {
    this.#url = url;
    this.#checking = new AbortController();
    const { signal } = this.#checking;
    const outcome = await inTurn(() => this.#check(url, signal)).then(
      (report) => ({ report, failure: "" }),
      (error) => ({ report: undefined, failure: String(error?.message) }),
    );
    if (!signal.aborted) {
      this.#checking = undefined;
      this.#show(outcome.report, outcome.failure);
    }
  }

  /**
   * @param {string} url
   * @param {AbortSignal} signal
   */
  async #check(url, signal) {
    const isPicture = this.hasAttribute("for");
    const isPage = !isPicture && !this.hasAttribute("src");
    const [{ check }, { openInBrowser }] = await Promise.all([
      import("./check.js"),
      import("./cors.js"),
    ]);
    const settings = {
      page: location.origin,
      // The site's own statement needs DNS, and a file's badge does not show it.
      scope: isPage ? "all" : "resource",
      secondDownload: isPicture,
    };
    /** @type {RequestInit} */
    const subjectInit = {
      credentials: "same-origin",
      cache: isPicture || isPage ? "force-cache" : "default",
      headers: { accept: isPicture ? IMAGE_ACCEPT : isPage ? "text/html" : "*/*" },
    };
    const doh = this.getAttribute("doh") ?? undefined;
    return check({ url, settings, doh }, { open: openInBrowser, subjectInit, signal });
  }

  /** @param {Report | undefined} report */
  #show(report, failure = "") {
    const isNew = report !== this.#report;
    this.#report = report;
    this.#failure = failure;
    this.#draw();
    if (isNew) {
      this.dispatchEvent(new Event("report"));
    }
  }

  #draw() {
    const subject = this.#report ?? this.#failure;
    if (!subject) {
      this.#root.replaceChildren();
    } else if (this.hasAttribute("expanded")) {
      this.#root.replaceChildren(cardOf(subject));
    } else {
      this.#root.replaceChildren(...badgeOf(subject));
    }
  }
}

if (globalThis.customElements && !customElements.get("colophon-badge")) {
  customElements.define("colophon-badge", Badge);
}
