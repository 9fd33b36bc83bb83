/** The words that people read. They are all in `_locales`. */

/** @typedef {keyof typeof import("../_locales/en/messages.json")} Word */

/**
 * @param {Word} name
 * @param {...(string | number)} values
 */
export function say(name, ...values) {
  return sayIfKnown(name, ...values) ?? name;
}

/**
 * For a name that is made from the core's tokens, of which there may be more than we have words.
 *
 * @param {string} name
 * @param {...(string | number)} values
 */
export function sayIfKnown(name, ...values) {
  return chrome.i18n.getMessage(name.replace(/\W/g, "_"), values.map(String)) || undefined;
}

/** Fills one of the extension's own pages: each element with `data-say` gets that message. */
export function translate() {
  document.documentElement.lang = say("language");
  document.documentElement.dir = say("direction");
  for (const marked of document.querySelectorAll("[data-say]")) {
    marked.textContent = sayIfKnown(marked.getAttribute("data-say") ?? "") ?? "";
  }
}
