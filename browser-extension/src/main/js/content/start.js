// Runs in every frame, and on most it is all that runs. It looks for a sign of claims as cheaply as
// it can, and loads the modules that do the work only if there is one or the reader asks. A content
// script cannot be a module, and importing one costs more than everything here.

/** @typedef {import("../messages.js").Copy} Copy */
/** @typedef {import("../messages.js").Plan} Plan */
/** @typedef {typeof scout} Scout */

const MIN_SIDE = 48;
const MAX_COPY = 64 * 2 ** 20;
/** A smaller file has no room for both a picture and a claim. */
const MIN_SIGNED_BYTES = 600;
const MAX_REMEMBERED = 1000;
const READ_MS = 10_000;
const TRIES = 4;

const scout = {
  /** @type {Plan} */
  plan: { checks: "nothing", imageAccept: "*/*" },
  /** @type {{x: number, y: number} | undefined} Where the context menu was last opened. */
  menuPoint: undefined,

  /** The address that the document was loaded from, which history.pushState does not change. */
  get address() {
    return performance.getEntriesByType("navigation")[0]?.name || location.href;
  },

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
        await new Promise((resume) => setTimeout(resume, 100 * tries ** 2));
      }
    }
  },

  /** @param {boolean} hasSigns */
  async greet(hasSigns) {
    const plan = await scout.send({ type: "hello", hasSigns }).catch(() => undefined);
    scout.plan = plan?.checks ? plan : scout.plan;
  },

  liveScripts() {
    const scripts = document.querySelectorAll('script[type="application/ld+json" i]');
    return Array.from(scripts, (script) => script.textContent ?? "");
  },

  /** @returns {boolean} */
  hasSignsInMarkup() {
    return (
      document.head?.querySelector(
        'meta[name^="ai-training" i], link[rel~="peac-attribution" i]',
      ) != null ||
      scout.liveScripts().some((text) => /hash_original|aiTrainingPermission/.test(text))
    );
  },

  /**
   * @param {string} url
   * @param {string} [accept]
   * @returns {Promise<Copy | undefined>}
   */
  async readCopy(url, accept) {
    const response = await openCopy(url, accept, AbortSignal.timeout(READ_MS));
    const body = await response?.blob().catch(() => undefined);
    return (
      response &&
      body && {
        body,
        headers: headersOf(response),
        redirectedTo: response.redirected ? response.url : undefined,
      }
    );
  },
};

/** @type {Promise<import("./main.js").Frame> | undefined} */
let frame;
const scouting = new AbortController();

/** Firefox holds our reading of the cache to the page's policy, and reports each refusal. */
let isForbidden = false;
if ("mozInnerScreenX" in window) {
  addEventListener("securitypolicyviolation", ({ effectiveDirective, blockedURI }) => {
    isForbidden ||= effectiveDirective === "connect-src" && blockedURI.startsWith(`${origin}/`);
  });
}

function wake() {
  scouting.abort();
  frame ??= import(chrome.runtime.getURL("content/main.js")).then(({ Frame }) => new Frame(scout));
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
  if (!isOwn(url) || (isForbidden && url.startsWith("http"))) {
    return undefined;
  }
  /** @type {RequestInit} */
  const cached = { cache: "only-if-cached", mode: "same-origin", headers: { accept } };
  const response = await fetch(url, {
    ...(url.startsWith("http") && cached),
    signal,
  }).catch(() => undefined);
  if (response?.status === 200 && !(Number(response.headers.get("content-length")) > MAX_COPY)) {
    return response;
  }
  response?.body?.cancel();
  return undefined;
}

/** @param {string} url */
function isOwn(url) {
  return url.startsWith(`${origin}/`) || /^(data|blob):/.test(url);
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

async function hasSignsInHeaders() {
  const response = await openCopy(scout.address);
  response?.body?.cancel();
  const headers = response ? headersOf(response) : {};
  return (
    Object.keys(headers).some((name) => name.startsWith("ai-training")) ||
    /rel\s*=[^,;]*(peac-attribution|describedby)/i.test(headers.link ?? "")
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
    if (fresh.length > 0) {
      peeking = peeking.then(() => scouting.signal.aborted || handOver(fresh)).catch(() => {});
    }
  };
  const visible = new IntersectionObserver((entries) => {
    const shown = entries.filter(
      ({ isIntersecting, boundingClientRect: box }) =>
        isIntersecting && Math.min(box.width, box.height) >= MIN_SIDE,
    );
    for (const { target } of shown) {
      visible.unobserve(target);
    }
    peek(shown.map(({ target }) => /** @type {HTMLImageElement} */ (target).currentSrc));
  });
  /** @param {EventTarget | null} image */
  const watch = (image) =>
    image instanceof HTMLImageElement &&
    image.complete &&
    isOwn(image.currentSrc) &&
    visible.observe(image);
  Array.from(document.images, watch);
  document.addEventListener("load", ({ target }) => watch(target), {
    capture: true,
    signal: scouting.signal,
  });
  // Backgrounds and shadow roots would take a walk through the page to find, but they load files.
  const loads = new PerformanceObserver((list) => {
    const entries = /** @type {(PerformanceResourceTiming & {contentType?: string})[]} */ (
      list.getEntries()
    );
    const files = entries.filter(
      ({ initiatorType, contentType, decodedBodySize }) =>
        /^(css|img)$/.test(initiatorType) &&
        /^image\/(jpeg|png|webp)/.test(contentType ?? "image/jpeg") &&
        decodedBodySize >= MIN_SIGNED_BYTES,
    );
    const inImages = new Set(files[0] && Array.from(document.images, (image) => image.currentSrc));
    peek(files.map(({ name }) => name).filter((url) => !inImages.has(url)));
  });
  loads.observe({ type: "resource", buffered: true });
  scouting.signal.onabort = () => {
    visible.disconnect();
    loads.disconnect();
  };
}

/** @param {string[]} urls */
async function handOver(urls) {
  const signal = AbortSignal.timeout(READ_MS);
  const reads = urls.map(async (url) => {
    const response = await openCopy(url, scout.plan.imageAccept, signal);
    return response?.blob().catch(() => undefined);
  });
  const files = (await Promise.all(reads)).filter((file) => file !== undefined);
  return files.length > 0 && scout.send({ type: "peek", files });
}

async function begin() {
  await scout.greet(false);
  const isFile = window === top && !/html$/.test(document.contentType);
  if (scout.plan.checks === "cached" && !isFile) {
    await scout.parsed();
    if (scout.hasSignsInMarkup() || (scout.plan.wantsHeaders && (await hasSignsInHeaders()))) {
      await scout.greet(true);
    }
  }
  if (scout.plan.checks === "all" || (scout.plan.checks === "cached" && isFile)) {
    await wake();
  } else if (scout.plan.checks === "cached" && !frame) {
    peekAtPictures();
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
    // A sandboxed document may refuse the import. It gets no badges, and no error in its console.
    begun = begin().catch(() => undefined);
  }
}

/** @type {Promise<unknown> | undefined} */
let begun;
beginWhenSeen();

addEventListener(
  "contextmenu",
  ({ clientX: x, clientY: y, isTrusted }) => {
    scout.menuPoint = isTrusted ? { x, y } : scout.menuPoint;
  },
  true,
);

chrome.runtime.onMessage.addListener((message, _sender, respond) => {
  if (!begun || (message.type === "nextCard" && !frame)) {
    return false;
  }
  begun
    .then(wake)
    .then((awake) => awake.hear(message))
    .then(respond, () => respond(undefined));
  return true;
});
