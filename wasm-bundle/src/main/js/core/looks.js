/** How each badge looks. Shape and word differ as well as colour. The core chooses the badge. */

/** @typedef {import("./report.js").Badge} Badge */

const GREEN = "#17753f";
const BLUE = "#2757a8";
const GREY = "#565d69";
const AMBER = "#85590c";
const RED = "#b3261e";

/** @type {Record<Badge, {word: string, colour: string, mark: string, path: string}>} */
export const LOOKS = {
  verified: { word: "Signed", colour: GREEN, mark: "✓", path: "M3 8.5l3.5 3.5L13 4.5" },
  signed: {
    word: "Signed, with limits",
    colour: BLUE,
    mark: "•",
    path: "M8.5 8H14v3M11.5 8v2M8 8a3 3 0 1 1-6 0 3 3 0 0 1 6 0",
  },
  site: {
    word: "Site statement",
    colour: BLUE,
    mark: "✓",
    path: "M14 8A6 6 0 1 1 2 8a6 6 0 0 1 12 0H2M8 2c3 3 3 9 0 12-3-3-3-9 0-12",
  },
  similar: {
    word: "Similar",
    colour: BLUE,
    mark: "≈",
    path: "M2.5 6c3.5-4 7.5 3 11-1M2.5 11.5c3.5-4 7.5 3 11-1",
  },
  unbound: {
    word: "Not tied to file",
    colour: GREY,
    mark: "•",
    path: "M6 5H5a3 3 0 0 0 0 6h1M10 5h1a3 3 0 0 1 0 6h-1",
  },
  unsigned: { word: "Unsigned", colour: GREY, mark: "–", path: "M4 8h8" },
  unverified: {
    word: "Not checked",
    colour: GREY,
    mark: "?",
    path: "M5.5 5.5A2.5 2.5 0 1 1 9 7.8c-.7.4-1 .8-1 1.7M8 13v.1",
  },
  expired: {
    word: "Expired",
    colour: AMBER,
    mark: "old",
    path: "M14 8A6 6 0 1 1 2 8a6 6 0 0 1 12 0M8 5v3.3l2 1.2",
  },
  altered: { word: "Changed", colour: GREY, mark: "≠", path: "M3 6h10M3 10h10M10.5 2.5l-5 11" },
  revoked: {
    word: "Withdrawn",
    colour: RED,
    mark: "!",
    path: "M14 8A6 6 0 1 1 2 8a6 6 0 0 1 12 0M4 12l8-8",
  },
  invalid: { word: "Invalid", colour: RED, mark: "!", path: "M4 4l8 8M12 4l-8 8" },
};

/** @param {string} path */
export function icon(path) {
  const namespace = "http://www.w3.org/2000/svg";
  const svg = document.createElementNS(namespace, "svg");
  svg.setAttribute("viewBox", "0 0 16 16");
  svg.setAttribute("aria-hidden", "true");
  svg.appendChild(document.createElementNS(namespace, "path")).setAttribute("d", path);
  return svg;
}

/**
 * The claim that the core chose to stand for the resource or for its site.
 *
 * @param {import("./report.js").Report | undefined} report
 * @param {"resource" | "site"} of
 */
export function leadClaim(report, of) {
  return report?.claims[report.lead[of] ?? -1];
}
