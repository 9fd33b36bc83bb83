/** Importing this defines `<colophon-badge>`. */

import type { Report } from "./colophon.js";

/**
 * Attributes: `for`, the id of an `<img>`; or `src`, a URL; or neither, for the page itself. `doh`
 * names the resolver, and `expanded` shows the card in place of the badge.
 *
 * It fires `report` when `report` has a new value.
 */
export interface ColophonBadge extends HTMLElement {
  /** What it shows. Set it to show a report of your own, which stops it from checking anything. */
  report: Report | undefined;
}

declare global {
  interface HTMLElementTagNameMap {
    "colophon-badge": ColophonBadge;
  }
}
