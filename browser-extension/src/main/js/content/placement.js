/** Works out where a badge belongs, and whether it would sit on something else. */

import { isIcon } from "./sources.js";
import { lineage, stackAt } from "./tree.js";

/** @typedef {{left: number, top: number, right: number, bottom: number}} Box */

const INSET = 8;
export const HEIGHT = 28;
const MIN_OPACITY = 0.5;
const TOP_LAYER = ":modal, :popover-open, :fullscreen:not(:root)";

/**
 * Where the badge's top right corner goes, measured from the element's; or nothing if it must not
 * be shown. This is slow, so the overlay rations it.
 *
 * @param {Element} element
 * @param {number} width Of the badge with its word.
 * @param {{element: Element, box: DOMRect}[]} pictures Those near the viewport.
 */
export function placeOn(element, width, pictures) {
  const box = element.getBoundingClientRect();
  const line = lineage(element);
  const part = visiblePart(line, paintedBox(element, box));
  if (
    !part ||
    isIcon(element) ||
    Math.min(part.right - part.left, part.bottom - part.top) < HEIGHT
  ) {
    return undefined;
  }
  const raisedBy = line.find((at) => at.matches(TOP_LAYER));
  const isSmall = part.right - part.left < Math.max(200, width + 2 * INSET);
  const inset = Math.min(INSET, (part.bottom - part.top - HEIGHT) / 2);
  const middle = { x: (part.left + part.right + HEIGHT) / 2, y: (part.top + part.bottom) / 2 };
  // Each spot is fixed to the element, so the badge scrolls with it and does not swim. The inner
  // ones are for round, turned and cut-out pictures.
  const spots = [
    { x: part.right - INSET, y: part.top + inset },
    { x: part.right - INSET, y: part.bottom - inset - HEIGHT },
    { x: (part.right + middle.x) / 2, y: (part.top + middle.y - HEIGHT) / 2 },
    { x: middle.x, y: middle.y - HEIGHT / 2 },
  ];
  const spot = spots.find(({ x, y }) => {
    const mark = { x: x - HEIGHT / 2, y: y + HEIGHT / 2 };
    return (
      y >= 0 &&
      y + HEIGHT <= innerHeight &&
      isOn(line, mark) &&
      !isCovered(line, stackAt(x - (isSmall ? HEIGHT : width) + 1, y + 1)) &&
      !isCovered(line, stackAt(x - 1, y + HEIGHT - 1)) &&
      !isUnderUnseenPicture(element, raisedBy, mark, pictures)
    );
  });
  return spot && { x: spot.x - box.right, y: spot.y - box.top, isSmall, raisedBy };
}

/**
 * `object-fit` can leave much of a picture's box empty.
 *
 * @param {Element} element
 * @param {DOMRect} box
 * @returns {Box}
 */
function paintedBox(element, box) {
  const { objectFit, objectPosition } = getComputedStyle(element);
  if (
    !(element instanceof HTMLImageElement) ||
    objectFit !== "contain" ||
    objectPosition !== "50% 50%"
  ) {
    return box;
  }
  const scale = Math.min(box.width / element.naturalWidth, box.height / element.naturalHeight);
  const x = (box.width - scale * element.naturalWidth) / 2;
  const y = (box.height - scale * element.naturalHeight) / 2;
  return { left: box.left + x, right: box.right - x, top: box.top + y, bottom: box.bottom - y };
}

/**
 * What an element's ancestors and the viewport's sides leave of it.
 *
 * @param {Element[]} line
 * @param {Box} box
 */
function visiblePart(line, { left, right, top, bottom }) {
  const [element] = line;
  if (
    !element?.checkVisibility({ visibilityProperty: true }) ||
    getComputedStyle(element).content !== "normal"
  ) {
    return undefined;
  }
  left = Math.max(left, 0);
  right = Math.min(right, document.documentElement.clientWidth);
  let opacity = 1;
  let escapes = "";
  for (const at of line.filter((at) => at !== document.body && at !== document.documentElement)) {
    const style = getComputedStyle(at);
    opacity *= Number(style.opacity);
    const holds =
      escapes === "" ||
      (escapes !== "all" && style.transform !== "none") ||
      (escapes === "absolute" && style.position !== "static");
    if (!holds) {
      continue;
    }
    if (style.overflow !== "visible" && !["contents", "inline"].includes(style.display)) {
      const frame = at.getBoundingClientRect();
      left = Math.max(left, frame.left);
      right = Math.min(right, frame.right);
      top = Math.max(top, frame.top);
      bottom = Math.min(bottom, frame.bottom);
    }
    if (["fixed", "absolute"].includes(style.position)) {
      escapes = at.matches(TOP_LAYER) ? "all" : style.position;
    } else {
      escapes = "";
    }
  }
  return opacity < MIN_OPACITY ? undefined : { left, right, top, bottom };
}

/**
 * @param {Element[]} line
 * @param {{x: number, y: number}} point
 */
function isOn(line, { x, y }) {
  const [element] = line;
  const stack = stackAt(x, y);
  const cannotBeHit =
    element &&
    (getComputedStyle(element).pointerEvents === "none" ||
      line.some((at) => at.hasAttribute("inert")));
  return stack.some((found) => cannotBeHit || found === element) && !isCovered(line, stack);
}

/**
 * A badge on top of another picture would vouch for the wrong one, and on a dialog or a header it
 * would be in the way. A clear link or hover layer does not count.
 *
 * @param {Element[]} line
 * @param {Element[]} stack
 */
function isCovered(line, stack) {
  const [element] = line;
  const end = stack.findIndex((found) => line.includes(found));
  return stack.slice(0, end < 0 ? undefined : end).some((found) => {
    if (!found.checkVisibility({ opacityProperty: true })) {
      return false;
    }
    const style = getComputedStyle(found);
    const hasColour = !/^rgba\(.*, 0(\.[0-2]\d*)?\)$|\/ 0(\.[0-2]\d*)?\)$/.test(
      style.backgroundColor,
    );
    const isBar =
      ["fixed", "sticky"].includes(style.position) &&
      (found.clientHeight < innerHeight / 2 ||
        style.backgroundColor !== "rgba(0, 0, 0, 0)" ||
        style.backgroundImage !== "none" ||
        style.backdropFilter !== "none");
    // A tint that a background's own content lays over it leaves the picture to be seen.
    const isTint =
      hasColour && style.backgroundColor.startsWith("rgba") && element?.contains(found);
    return (
      found.matches("img, video, canvas, iframe, object, embed, dialog, [role$=dialog]") ||
      style.backgroundImage.includes("url(") ||
      isBar ||
      (hasColour && !isTint)
    );
  });
}

/**
 * Hit testing does not see a picture that is inert or takes no pointer events.
 *
 * @param {Element} element
 * @param {Element | undefined} raisedBy
 * @param {{x: number, y: number}} point
 * @param {{element: Element, box: DOMRect}[]} pictures
 */
function isUnderUnseenPicture(element, raisedBy, { x, y }, pictures) {
  return pictures.some(({ element: other, box }) => {
    if (other === element || x < box.left || x >= box.right || y < box.top || y >= box.bottom) {
      return false;
    }
    const line = lineage(other);
    const part = visiblePart(line, box);
    const order = (/** @type {Element} */ of) => Number(getComputedStyle(of).zIndex) || 0;
    const isLater = element.compareDocumentPosition(other) & Node.DOCUMENT_POSITION_FOLLOWING;
    return (
      part !== undefined &&
      x >= part.left &&
      x < part.right &&
      (order(other) - order(element) || isLater) > 0 &&
      (!raisedBy || line.includes(raisedBy)) &&
      !stackAt(x, y).includes(other)
    );
  });
}

/**
 * Turns viewport coordinates into a layer's own, whatever zoom or scale the page gives it.
 *
 * @param {HTMLElement} layer
 */
export function frameOf(layer) {
  const { left, top, width } = layer.getBoundingClientRect();
  const scale = width / layer.offsetWidth || 1;
  return {
    /**
     * Moves by a transform, which the page's own measure of layout shift does not count.
     *
     * @type {(element: HTMLElement, x: number, y: number) => void}
     */
    move(element, x, y) {
      const [across, down] = [x - left, y - top].map((length) => Math.round(length / scale));
      element.style.transform = `translate(${across}px, ${down}px)`;
    },
  };
}
