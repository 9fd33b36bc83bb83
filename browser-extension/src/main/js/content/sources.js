/** Says which file an element shows. */

/** Anything smaller is an icon, which a badge would cover. */
const MIN_SIDE = 48;
const MAX_LOADS = 500;

/** @type {Map<string, number>} The sizes of the files that the page loaded last, by URL. */
const loaded = new Map();

/** @param {PerformanceResourceTiming} entry */
export function noteLoad({ name, decodedBodySize }) {
  loaded.delete(name);
  loaded.set(name, decodedBodySize);
  if (loaded.size > MAX_LOADS) {
    loaded.delete(loaded.keys().next().value ?? "");
  }
}

/**
 * How many bytes the page was given, if the browser says.
 *
 * @param {string} url
 */
export function loadedSize(url) {
  return loaded.get(url) || undefined;
}

/**
 * @param {Element} element
 * @returns {string | undefined}
 */
export function sourceOf(element) {
  let url;
  if (element instanceof HTMLImageElement) {
    url = element.complete && element.naturalWidth > 0 ? element.currentSrc : undefined;
  } else if (element instanceof HTMLMediaElement) {
    url = element.srcObject ? undefined : element.currentSrc;
  } else {
    url = backgroundOf(element);
  }
  return url && /^(https?|data|blob):/.test(url) ? url : undefined;
}

/**
 * Only the topmost picture counts, since it may hide any others.
 *
 * @param {Element} element
 */
function backgroundOf(element) {
  const { backgroundImage } = getComputedStyle(element);
  const first = backgroundImage.indexOf('url("');
  if (first < 0) {
    return undefined;
  }
  const urls = Array.from(backgroundImage.matchAll(/url\("((?:[^"\\]+|\\.)*)"\)/g), (match) =>
    (match[1] ?? "").replace(/\\(.)/g, "$1"),
  );
  if (!backgroundImage.slice(0, first).includes("image-set(")) {
    return urls[0];
  }
  // The browser does not say which of a set it chose, but it loads only that one.
  const chosen = urls.filter((url) => loaded.has(url));
  return chosen.length === 1 ? chosen[0] : undefined;
}

/** @param {Element} element */
export function isIcon(element) {
  const { width, height } = element.getBoundingClientRect();
  if (element instanceof HTMLMediaElement) {
    return width === 0;
  }
  const sizes =
    element instanceof HTMLImageElement
      ? []
      : (getComputedStyle(element).backgroundSize.match(/[\d.]+(?=px)/g) ?? []);
  return Math.min(width, height, ...sizes.map(Number)) < MIN_SIDE;
}
