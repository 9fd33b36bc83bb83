/** What the extension's own pages share. */

import { element, styleSheet } from "./dom.js";
import { CLAIM_STYLES } from "./styles.js";
import { translate } from "./words.js";

export function preparePage() {
  document.adoptedStyleSheets = [styleSheet(CLAIM_STYLES)];
  translate();
}

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 */
export function find(selector, type) {
  const found = document.querySelector(selector);
  if (!(found instanceof type)) {
    throw new Error(`The page has no ${selector}.`);
  }
  return found;
}

/**
 * @param {string} title
 * @param {...(HTMLElement | false | undefined)} children
 */
export function section(title, ...children) {
  return element("section", "", element("h2", "", title), ...children);
}

/**
 * @param {string | undefined} dataUrl
 * @param {string} alt
 */
export function thumbnail(dataUrl, alt) {
  return dataUrl?.startsWith("data:image/")
    ? Object.assign(element("img", "thumbnail"), { src: dataUrl, alt })
    : undefined;
}
