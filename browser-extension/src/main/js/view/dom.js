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
  made.append(...children.filter((child) => child !== false && child !== undefined));
  return made;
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
