/** Moves through the page as it is rendered: into open shadow roots, and through slots. */

/**
 * The element, and then each of its ancestors.
 *
 * @param {Element} element
 */
export function lineage(element) {
  const line = [];
  for (let at = /** @type {Element | undefined} */ (element); at; ) {
    line.push(at);
    /** @type {Node | null} */
    const parent = at.assignedSlot ?? at.parentNode;
    at =
      parent instanceof ShadowRoot ? parent.host : parent instanceof Element ? parent : undefined;
  }
  return line;
}

/**
 * What lies at a point, from the top down.
 *
 * @param {number} x
 * @param {number} y
 * @param {Document | ShadowRoot} [root]
 * @returns {Element[]}
 */
export function stackAt(x, y, root = document) {
  return root
    .elementsFromPoint(x, y)
    .filter((found) => found.getRootNode() === root && found.localName !== OVERLAY)
    .flatMap((found) => (found.shadowRoot ? [...stackAt(x, y, found.shadowRoot), found] : found));
}

/** The name of the one element that we add to a page. */
export const OVERLAY = "colophon-badges";
