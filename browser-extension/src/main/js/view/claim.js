/** Shows claims. The card, the popup and the full view all use this. */

import { icon, LOOKS } from "../core/looks.js";
import { element, table } from "./dom.js";
import { say, sayIfKnown } from "./words.js";

/** @typedef {import("../core/report.js").Claim} Claim */

const OUTCOMES = {
  passed: LOOKS.verified.path,
  failed: LOOKS.invalid.path,
  skipped: LOOKS.unsigned.path,
};

/**
 * The verdict in plain words, and what the claim says.
 *
 * @param {Claim} claim
 * @param {(HTMLElement | undefined)[]} [facts] To show in place of what the claim says.
 */
export function verdictView(claim, facts = [statementsView(claim)]) {
  const { path, colour } = LOOKS[claim.badge];
  return element(
    "div",
    "verdict",
    headlineView(claim.headline, path, colour),
    element("p", "summary", claim.summary),
    ...facts,
  );
}

/**
 * @param {string} text
 * @param {string} path
 * @param {string} colour
 */
export function headlineView(text, path, colour) {
  const seal = element("span", "seal", icon(path));
  seal.style.background = colour;
  return element("p", "headline", seal, element("strong", "", text));
}

/**
 * @param {Claim} claim
 * @param {Record<string, string | undefined>} [statements] An undefined one is shown as not stated.
 * @param {boolean} [isOther] Whether the verdict above it is on another claim.
 */
export function statementsView(claim, statements = claim.statements, isOther = false) {
  if (Object.keys(statements).length === 0) {
    return undefined;
  }
  const speaker = claim.signer.level === "none" ? "claimSays" : "signerSays";
  const isOfOriginal = ["similar", "mismatch"].includes(claim.binding);
  const caption = say(isOfOriginal ? `${speaker}OfOriginal` : speaker);
  return element(
    "div",
    "statements",
    element("p", "caption", isOther ? say("anotherClaim", caption) : caption),
    table(
      Object.entries(statements).map(([label, value]) => [
        sayIfKnown(`label_${label}`) ?? label,
        value === undefined ? element("span", "silent", say("notStated")) : plain(label, value),
      ]),
    ),
  );
}

/**
 * Spells out the Creative Commons licences, whose names say little to most readers.
 *
 * @param {string} label
 * @param {string} value
 */
function plain(label, value) {
  const name = label === "Licence" && /^(CC0|CC-BY(?:-NC)?(?:-SA|-ND)?)-\d\.\d$/.exec(value)?.[1];
  const terms = name ? name.split("-").flatMap((term) => sayIfKnown(`licence_${term}`) ?? []) : [];
  return terms.length > 0 ? `${value} (${terms.join(", ")})` : value;
}

/**
 * One row for each claim, which opens to show its checks.
 *
 * @param {Claim[]} claims
 */
export function claimsView(claims) {
  const rows = claims.map((claim) =>
    element(
      "details",
      "claim",
      element("summary", "", ...claimTitle(claim)),
      ...checksView(claim),
      claims.length > 1 && statementsView(claim),
    ),
  );
  return element("div", "claims", ...rows);
}

/**
 * The protocol, where the claim was found, and its status.
 *
 * @param {Claim} claim
 */
export function claimTitle({ protocol, source, status, badge }) {
  const state = element("span", "status", say(`status_${status}`));
  state.style.setProperty("--mark", LOOKS[badge].colour);
  const name = element("b", "", protocol === "aioschema" ? "AIOSchema" : protocol.toUpperCase());
  return [element("span", "", name, element("span", "where", ` ${placeName(source)}`)), state];
}

/** @param {string} source */
export function placeName(source) {
  return sayIfKnown(`source_${source}`) ?? source;
}

/** @param {Claim} claim */
export function checksView({ checks, warnings, signer }) {
  const rows = checks.map(({ name, outcome, detail }) =>
    element(
      "li",
      outcome,
      icon(OUTCOMES[outcome]),
      element(
        "span",
        "",
        element("b", "", name.charAt(0).toUpperCase() + name.slice(1).replaceAll("_", " ")),
        element("span", "unseen", ` ${say(`outcome_${outcome}`)}`),
        `: ${detail}`,
      ),
    ),
  );
  return [
    element("ul", "checks", ...rows),
    ...warnings.map((warning) => element("p", "warning", warning)),
    signer.key && element("p", "key", say("key", signer.key)),
  ];
}
