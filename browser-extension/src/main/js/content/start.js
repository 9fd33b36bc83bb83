// Runs in every frame, and on most it is all that runs. It looks for a sign of claims as cheaply as
// it can, and loads the modules that do the work only if there is one or the reader asks. A content
// script cannot be a module, and importing one costs more than everything here.
//
// A new process pays for its first use of each part of the platform: about a millisecond for an
// element, and half of one for a regular expression. So this file uses as few as it can.

/** @typedef {import("../messages.js").Job} Job */
/** @typedef {import("../messages.js").Plan} Plan */
/** @typedef {import("../messages.js").Result} Result */
/** @typedef {{url: string, response: Response, body: Blob}} OwnFile */
/** @typedef {PerformanceResourceTiming & {contentType?: string}} Load */
/** @typedef {typeof scout} Scout */

const MIN_SIDE = 48;
const MAX_COPY = 64 * 2 ** 20;
/** A smaller file has no room for both a picture and a claim. */
const MIN_SIGNED_BYTES = 600;
const SIGNED_TYPES = ["image/jpeg", "image/png", "image/webp"];
const MAX_REMEMBERED = 1000;
const PEEKS_AT_ONCE = 4;
const READ_MS = 10_000;
/** For how long a request of the popup waits for a frame to get its size. */
const ASKED_MS = 15_000;
const RETRY_MS = 500;
const TRIES = 4;
const SCRIPTS = 'script[type="application/ld+json" i]';
const TAGS = 'head meta[name^="ai-training" i], head link[rel~="peac-attribution" i]';
/** Read before the page's scripts can change it. */
const FIRST_URL = document.URL;
const LOADED_AT = Date.now();
const OWN = `${origin}/`;

const scout = {
  /** @type {Plan} */
  plan: { checks: "nothing", imageAccept: "*/*" },
  /** @type {{x: number, y: number} | undefined} Where the context menu was last opened. */
  menuPoint: undefined,
  /** @type {{job: Job, result: Promise<Result>} | undefined} Began before the modules loaded. */
  early: undefined,

  /** @returns {Promise<unknown>} */
  async parsed() {
    return (
      document.readyState === "loading" &&
      new Promise((resume) => document.addEventListener("readystatechange", resume, { once: true }))
    );
  },

  /**
   * The browser may stop the worker before it answers. The next message starts it again.
   *
   * @param {import("../messages.js").ToWorker} message
   */
  async send(message) {
    for (let tries = 1; ; tries++) {
      try {
        return await chrome.runtime.sendMessage(message);
      } catch (error) {
        if (tries === TRIES) {
          throw error;
        }
        // A message to a worker that is still stopping can fail and yet arrive, and so count twice.
        await new Promise((resume) => setTimeout(resume, RETRY_MS * tries));
      }
    }
  },

  /** @param {boolean} hasSigns */
  async greet(hasSigns) {
    try {
      const plan = await scout.send({ type: "hello", hasSigns });
      scout.plan = plan?.checks ? plan : scout.plan;
    } catch {
      // Without a worker, the last plan stands.
    }
  },

  /** @param {Element} element */
  isInView(element) {
    const { top, right, bottom, left } = element.getBoundingClientRect();
    return bottom > 0 && right > 0 && top < innerHeight && left < innerWidth;
  },

  liveScripts() {
    return Array.from(document.querySelectorAll(SCRIPTS), (script) => script.textContent ?? "");
  },

  /** @returns {boolean} */
  hasSignsInMarkup() {
    return (
      document.querySelector(`${TAGS}, ${SCRIPTS}`) !== null &&
      (document.querySelector(TAGS) !== null ||
        scout
          .liveScripts()
          .some((text) => text.includes("hash_original") || text.includes("aiTrainingPermission")))
    );
  },

  /**
   * @param {string} url
   * @param {string} [accept]
   */
  async readCopy(url, accept) {
    const file = await readFile(url, accept, AbortSignal.timeout(READ_MS));
    return file && copyOf(file);
  },

  /**
   * @param {Job} job
   * @returns {Promise<Result>}
   */
  async check(job) {
    const message = { type: /** @type {const} */ ("check"), job: { ...job, loadedAt: LOADED_AT } };
    return (await scout.send(message).catch(ignore)) ?? { failure: "stopped" };
  },
};

/** @type {Promise<import("./main.js").Frame> | undefined} */
let frame;
/** @type {(() => void) | undefined} */
let stopPeeking;

/** Firefox holds our reading of the cache to the page's policy, and reports each refusal. */
let isForbidden = false;
if ("mozInnerScreenX" in window) {
  addEventListener("securitypolicyviolation", ({ effectiveDirective, blockedURI }) => {
    isForbidden ||= effectiveDirective === "connect-src" && blockedURI.startsWith(OWN);
  });
}

/** @param {Promise<void>} [planned] The modules load meanwhile. */
function wake(planned) {
  stopPeeking?.();
  frame ??= Promise.all([import(chrome.runtime.getURL("content/main.js")), planned]).then(
    ([{ Frame }]) => new Frame(scout),
  );
  return frame;
}

/**
 * Never asks the server: a second request with cookies could change a CAPTCHA or spend a token.
 *
 * @param {string} url
 * @param {string} [accept]
 * @param {AbortSignal} [signal]
 */
async function openCopy(url, accept = "*/*", signal = undefined) {
  const isServed = url.startsWith("http");
  if (!isOwn(url) || (isForbidden && isServed)) {
    return undefined;
  }
  try {
    const response = await fetch(
      url,
      isServed
        ? { cache: "only-if-cached", mode: "same-origin", headers: { accept }, signal }
        : { signal },
    );
    const length = Number(response.headers.get("content-length"));
    if (response.status === 200 && !(length > MAX_COPY)) {
      return response;
    }
    response.body?.cancel();
  } catch {
    // It is not in the cache.
  }
  return undefined;
}

/**
 * @param {string} url
 * @param {string} [accept]
 * @param {AbortSignal} [signal]
 * @returns {Promise<OwnFile | undefined>}
 */
async function readFile(url, accept, signal) {
  const response = await openCopy(url, accept, signal);
  const body = await response?.blob().catch(ignore);
  return response && body && { url, response, body };
}

/**
 * @param {OwnFile} file
 * @returns {import("../messages.js").Copy}
 */
function copyOf({ response, body }) {
  return {
    body,
    headers: headersOf(response),
    redirectedTo: response.redirected ? response.url : undefined,
  };
}

/** @param {Response} response */
function headersOf(response) {
  /** @type {Record<string, string>} */
  const headers = {};
  // Firefox does not let a content script iterate over the page's objects.
  response.headers.forEach((value, name) => {
    headers[name] = value;
  });
  return headers;
}

/** @param {string} url */
function isOwn(url) {
  return url.startsWith(OWN) || url.startsWith("data:") || url.startsWith("blob:");
}

async function hasSignsInHeaders() {
  const response = await openCopy(FIRST_URL);
  response?.body?.cancel();
  const headers = response ? headersOf(response) : {};
  return (
    Object.keys(headers).some((name) => name.startsWith("ai-training")) ||
    (headers.link !== undefined &&
      /rel\s*=[^,;]*peac-attribution|\.(arr|aios\.json)>/i.test(headers.link))
  );
}

/** Hands the worker the page's own pictures as they come into view, once each. */
function peekAtPictures() {
  /** @type {Set<string>} */
  const seen = new Set();
  /** @type {Promise<unknown>} */
  let peeking = Promise.resolve();
  /** @param {string[]} urls */
  const peek = (urls) => {
    if (seen.size > MAX_REMEMBERED) {
      seen.clear();
    }
    const fresh = urls.filter((url) => isOwn(url) && !seen.has(url) && seen.add(url));
    while (fresh.length > 0) {
      const few = fresh.splice(0, PEEKS_AT_ONCE);
      peeking = peeking.then(() => handOver(few)).catch(ignore);
    }
  };

  /** @type {IntersectionObserver | undefined} */
  let visible;
  /** @param {IntersectionObserverEntry[]} entries */
  const onVisible = (entries) => {
    const urls = [];
    for (const entry of entries) {
      const box = entry.isIntersecting && entry.boundingClientRect;
      if (box && box.width >= MIN_SIDE && box.height >= MIN_SIDE) {
        visible?.unobserve(entry.target);
        urls.push(/** @type {HTMLImageElement} */ (entry.target).currentSrc);
      }
    }
    peek(urls);
  };
  // What is in view is known only after the next frame, which a page of pictures is slow to draw.
  let isEager = scout.plan.isFirstPage;
  /** @param {HTMLImageElement} image */
  const watch = (image) => {
    if (!image.complete || !isOwn(image.currentSrc)) {
      return;
    }
    if (isEager && image.naturalWidth >= MIN_SIDE && image.naturalHeight >= MIN_SIDE) {
      isEager = false;
      peek([image.currentSrc]);
    } else {
      visible ??= new IntersectionObserver(onVisible);
      visible.observe(image);
    }
  };
  /** @param {Event} event */
  const onLoad = ({ target }) => target instanceof HTMLImageElement && watch(target);
  const { images } = document;
  Array.prototype.forEach.call(images, watch);
  document.addEventListener("load", onLoad, true);

  // Backgrounds and shadow roots would take a walk through the page to find, but they load files.
  const loads = new PerformanceObserver((list) => {
    const entries = /** @type {Load[]} */ (list.getEntries());
    const files = new Set(entries.filter(mayBeSigned).map(({ name }) => name));
    for (let i = 0; files.size > 0 && i < images.length; i++) {
      files.delete(images[i]?.currentSrc ?? "");
    }
    peek([...files]);
  });
  loads.observe({ type: "resource", buffered: true });
  stopPeeking = () => {
    visible?.disconnect();
    loads.disconnect();
    document.removeEventListener("load", onLoad, true);
  };
}

/** @param {Load} load */
function mayBeSigned(load) {
  return (
    (load.initiatorType === "img" || load.initiatorType === "css") &&
    SIGNED_TYPES.includes(load.contentType ?? "image/jpeg") &&
    load.decodedBodySize >= MIN_SIGNED_BYTES
  );
}

/** @param {string[]} urls */
async function handOver(urls) {
  if (frame) {
    return;
  }
  const signal = AbortSignal.timeout(READ_MS);
  const read = await Promise.all(urls.map((url) => readFile(url, scout.plan.imageAccept, signal)));
  const files = read.filter((file) => file !== undefined);
  if (files.length > 0) {
    const signed = await scout.send({ type: "peek", files: files.map(({ body }) => body) });
    if (files[signed]) {
      checkEarly(files[signed]);
    }
  }
}

/**
 * Has the picture that showed the sign checked while the modules load, if it is in view.
 *
 * @param {OwnFile} file
 */
function checkEarly(file) {
  const image = Array.from(document.images).find(({ currentSrc }) => currentSrc === file.url);
  if (image && file.url.startsWith("http") && scout.isInView(image)) {
    /** @type {Job} */
    const job = { kind: "picture", url: file.url, copy: copyOf(file), isReadable: true };
    scout.early = { job, result: scout.check(job) };
  }
}

async function begin() {
  await greeted;
  const { checks, isFirstPage } = scout.plan;
  if (checks === "nothing") {
    return;
  }
  if (checks === "all" || (window === top && !document.contentType.endsWith("html"))) {
    await wake();
    return;
  }
  peekAtPictures();
  await scout.parsed();
  const hasSigns = scout.hasSignsInMarkup() || Boolean(isFirstPage && (await hasSignsInHeaders()));
  if (hasSigns || isFirstPage) {
    await scout.send({ type: "probe", hasSigns });
  }
}

/** Waits while the page is only prerendered, or the frame is too small to show a picture. */
function beginWhenSeen() {
  if ("prerendering" in document && document.prerendering) {
    document.addEventListener("prerenderingchange", beginWhenSeen, { once: true });
  } else if (window !== top && document.readyState === "loading") {
    scout.parsed().then(beginWhenSeen);
  } else if (window !== top && Math.min(innerWidth, innerHeight) < MIN_SIDE) {
    addEventListener("resize", beginWhenSeen, { once: true });
  } else {
    greeted = scout.greet(false);
    // A sandboxed document may refuse the import. It gets no badges, and no error in its console.
    begin().catch(ignore);
    for (const [type, at] of missed ?? []) {
      if (Date.now() - at < ASKED_MS) {
        hear({ type }).catch(ignore);
      }
    }
  }
}

function ignore() {
  return undefined;
}

/** @type {Promise<void> | undefined} */
let greeted;
/** @type {Map<"list" | "checkAll", number> | undefined} When the popup asked, before we began. */
let missed;
beginWhenSeen();

addEventListener(
  "contextmenu",
  ({ clientX: x, clientY: y, isTrusted }) => {
    scout.menuPoint = isTrusted ? { x, y } : scout.menuPoint;
  },
  true,
);

/** @param {import("../messages.js").ToFrame} message */
async function hear(message) {
  await greeted;
  return message.type === "wake" && !frame
    ? void (await wake(scout.greet(false)))
    : (await wake()).hear(message);
}

chrome.runtime.onMessage.addListener((message, _sender, respond) => {
  const { type } = message;
  if (!greeted && (type === "list" || type === "checkAll")) {
    missed ??= new Map();
    missed.set(type, Date.now());
  }
  if (!greeted || (type === "nextCard" && !frame)) {
    return false;
  }
  hear(message).then(respond, () => respond(undefined));
  return true;
});
