/** Characters that could reorder or hide the text around them. */
const CONTROLS = /(?![\n\t\r])[\p{Bidi_Control}\p{Cc}]/gu;

/**
 * Makes an element. Strings become text nodes, so nothing from a claim is ever read as markup.
 *
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...(Node | string | false | undefined)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) {
    made.className = className;
  }
  for (const child of children) {
    if (child) {
      made.append(typeof child === "string" ? child.replace(CONTROLS, "\uFFFD") : child);
    }
  }
  return made;
}

/**
 * A button that only the reader can press, and not a script of the page around it.
 *
 * @param {Node | string} label
 * @param {() => void} action
 */
export function button(label, action) {
  const made = element("button", "action", label);
  made.type = "button";
  made.addEventListener("click", ({ isTrusted }) => isTrusted && action());
  return made;
}

/**
 * A list of labels and values.
 *
 * @param {[string, Node | string | undefined][]} pairs Those without a value are left out.
 */
export function table(pairs) {
  const rows = pairs.flatMap(([label, value]) =>
    value ? [element("dt", "", label), element("dd", "", element("bdi", "", value))] : [],
  );
  return element("dl", "", ...rows);
}

/**
 * A constructed sheet, which a page's CSP does not block.
 *
 * @param {string} css
 */
export function styleSheet(css) {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  return sheet;
}

/**
 * The last part of a URL's path, without characters that could reorder the text around it.
 *
 * @param {string} address
 */
export function fileName(address) {
  const url = new URL(address);
  const name = url.pathname.split("/").findLast(Boolean) ?? url.host;
  try {
    return decodeURIComponent(name).replace(/\p{C}/gu, "\uFFFD");
  } catch {
    return name;
  }
}
