/** Works out where a picture's badge belongs, and whether it would sit on something else. */

const INSET = 8;
/** From the badge's corner to the middle of its mark. */
const MIDDLE = 13;
const MIN_VISIBLE = 2 * (INSET + MIDDLE);
const MIN_OPACITY = 0.5;

/**
 * Where the badge's top right corner goes, measured from the picture's top right corner; or
 * nothing if it must not be shown. This is slow, so the overlay rations it.
 *
 * @param {HTMLImageElement} image
 * @param {Element} overlay
 */
export function offsetOf(image, overlay) {
  const box = image.getBoundingClientRect();
  const part = visiblePart(image, box);
  if (!part || Math.min(part.right - part.left, part.bottom - part.top) < MIN_VISIBLE) {
    return undefined;
  }
  const x = part.right - INSET - MIDDLE;
  const y = part.top + INSET + MIDDLE;
  if (y < 0 || y >= innerHeight || isCovered(image, overlay, x, y)) {
    return undefined;
  }
  return {
    x: part.right - INSET - box.right,
    y: part.top + INSET - box.top,
    width: part.right - part.left,
  };
}

/**
 * What the picture's ancestors and the viewport's sides leave of it.
 *
 * @param {Element} image
 * @param {DOMRect} box
 */
function visiblePart(image, box) {
  if (
    !image.checkVisibility({ visibilityProperty: true }) ||
    getComputedStyle(image).content !== "normal"
  ) {
    return undefined;
  }
  let { top, bottom } = box;
  let left = Math.max(box.left, 0);
  let right = Math.min(box.right, document.documentElement.clientWidth);
  let opacity = 1;
  let clips = true;
  for (
    let at = /** @type {Element | null} */ (image);
    at && at !== document.body;
    at = at.parentElement
  ) {
    const style = getComputedStyle(at);
    opacity *= Number(style.opacity);
    if (clips && style.overflow !== "visible" && !["contents", "inline"].includes(style.display)) {
      const frame = at.getBoundingClientRect();
      left = Math.max(left, frame.left);
      right = Math.min(right, frame.right);
      top = Math.max(top, frame.top);
      bottom = Math.min(bottom, frame.bottom);
    }
    clips &&= style.position !== "fixed";
  }
  return opacity < MIN_OPACITY ? undefined : { left, right, top, bottom };
}

/**
 * A badge on top of another picture would vouch for the wrong one. A clear link or hover layer
 * does not count.
 *
 * @param {HTMLImageElement} image
 * @param {Element} overlay
 * @param {number} x
 * @param {number} y
 */
function isCovered(image, overlay, x, y) {
  const stack = document.elementsFromPoint(x, y);
  const above = stack.slice(
    0,
    Math.max(
      0,
      stack.findIndex((found) => found.contains(image)),
    ),
  );
  if (above.some((found) => found !== overlay && paints(found))) {
    return true;
  }
  // Hit testing does not see a picture that is inert or takes no pointer events.
  const pictures = [...document.images];
  return pictures.slice(pictures.indexOf(image) + 1).some((other) => {
    const box = other.getBoundingClientRect();
    const overlaps = x >= box.left && x < box.right && y >= box.top && y < box.bottom;
    return overlaps && !stack.includes(other) && visiblePart(other, box) !== undefined;
  });
}

/** @param {Element} element */
function paints(element) {
  const { backgroundColor, backgroundImage } = getComputedStyle(element);
  const hasColour = !/^rgba\(.*, 0(\.[0-2]\d*)?\)$/.test(backgroundColor);
  return (
    element.checkVisibility({ opacityProperty: true }) &&
    (element.matches("img, video, canvas, iframe, object, embed, dialog") ||
      hasColour ||
      backgroundImage.includes("url("))
  );
}

/**
 * Turns viewport coordinates into the layer's own, whatever zoom or scale the page gives it.
 *
 * @param {HTMLElement} layer
 */
export function frameOf(layer) {
  const { left, top, width } = layer.getBoundingClientRect();
  const scale = width / layer.offsetWidth || 1;
  return {
    scale,
    /** @type {(element: HTMLElement, x: number, y: number) => void} */
    move(element, x, y) {
      element.style.left = `${(x - left) / scale}px`;
      element.style.top = `${(y - top) / scale}px`;
    },
  };
}
