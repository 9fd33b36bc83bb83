/** Works out where a picture's badge belongs, and whether it would sit on something else. */

const INSET = 8;
/** From the badge's corner to the middle of its mark. */
const MIDDLE = 13;

/**
 * The badge's top right corner in the viewport, or nothing if it must not be shown.
 *
 * @param {HTMLImageElement} image
 * @param {Element} overlay
 */
export function cornerOf(image, overlay) {
  const box = image.getBoundingClientRect();
  if (
    box.width === 0 ||
    !image.checkVisibility({ opacityProperty: true, visibilityProperty: true })
  ) {
    return undefined;
  }
  const corner = { right: box.right - INSET, top: box.top + INSET, width: box.width };
  const x = corner.right - MIDDLE;
  const y = corner.top + MIDDLE;
  if (x < 0 || x >= document.documentElement.clientWidth || isClipped(image, x, y)) {
    return undefined;
  }
  return y >= 0 && y < innerHeight && isCovered(image, overlay, x, y) ? undefined : corner;
}

/**
 * @param {Element} image
 * @param {number} x
 * @param {number} y
 */
function isClipped(image, x, y) {
  for (let box = image.parentElement; box && box !== document.body; box = box.parentElement) {
    const { overflow, position } = getComputedStyle(box);
    const { left, right, top, bottom } = box.getBoundingClientRect();
    if (overflow !== "visible" && (x < left || x > right || y < top || y > bottom)) {
      return true;
    }
    if (position === "fixed") {
      break;
    }
  }
  return false;
}

/**
 * A badge on top of another picture would vouch for the wrong one. A clear link or hover layer
 * does not count.
 *
 * @param {Element} image
 * @param {Element} overlay
 * @param {number} x
 * @param {number} y
 */
function isCovered(image, overlay, x, y) {
  for (const above of document.elementsFromPoint(x, y)) {
    if (above.contains(image)) {
      return false;
    }
    if (above !== overlay && paints(above)) {
      return true;
    }
  }
  return false;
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
