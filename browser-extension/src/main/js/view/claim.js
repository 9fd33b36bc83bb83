/** Shows claims. The popup, the card on a page and the demo's file checker all use this. */

import { icon, LOOKS } from "../core/looks.js";
import { element } from "./dom.js";

/** @typedef {import("../core/report.js").Claim} Claim */

/** @type {Record<string, string>} */
const NAMES = {
  arr: "ARR",
  arp: "ARP",
  atpe: "ATPE",
  header: "in the headers",
  meta: "in meta tags",
  robots: "in robots.txt",
  aioschema: "AIOSchema",
  embedded: "in the file",
  sidecar: "beside the file",
  "json-ld": "in the page",
  "well-known": "on the site",
  body: "the file itself",
};

const OUTCOMES = {
  passed: LOOKS.verified.path,
  failed: LOOKS.invalid.path,
  skipped: LOOKS.unsigned.path,
};

/**
 * The verdict in plain words, and what the claim says.
 *
 * @param {Claim} claim
 */
export function verdictView(claim) {
  const seal = element("span", "seal", icon(LOOKS[claim.badge].path));
  seal.style.background = LOOKS[claim.badge].colour;
  return element(
    "div",
    "verdict",
    element("p", "headline", seal, element("strong", "", claim.headline)),
    element("p", "summary", claim.summary),
    statementsView(claim),
  );
}

/** @param {Claim} claim */
function statementsView(claim) {
  const statements = Object.entries(claim.statements);
  if (statements.length === 0) {
    return undefined;
  }
  const rows = statements.flatMap(([label, value]) => [
    element("dt", "", label),
    element("dd", "", element("bdi", "", value)),
  ]);
  const speaker =
    claim.signer.level === "none" ? "Without proof, the claim says" : "The signer says";
  const caption = ["similar", "mismatch"].includes(claim.binding)
    ? `${speaker} of the original`
    : speaker;
  return element("div", "statements", element("p", "caption", caption), element("dl", "", ...rows));
}

/**
 * One row for each claim, which opens to show its checks.
 *
 * @param {Claim[]} claims
 */
export function claimsView(claims) {
  return element("div", "claims", ...claims.map(claimView));
}

/** @param {Claim} claim */
function claimView(claim) {
  const status = element("span", "status", claim.status);
  status.style.setProperty("--mark", LOOKS[claim.badge].colour);
  const checks = claim.checks.map(({ name, outcome, detail }) =>
    element(
      "li",
      outcome,
      icon(OUTCOMES[outcome]),
      element(
        "span",
        "",
        element("b", "", label(name)),
        element("span", "unseen", ` ${outcome}`),
        `: ${detail}`,
      ),
    ),
  );
  const where = element("span", "where", ` ${NAMES[claim.source] ?? claim.source}`);
  return element(
    "details",
    "claim",
    element(
      "summary",
      "",
      element("span", "", element("b", "", NAMES[claim.protocol] ?? claim.protocol), where),
      status,
    ),
    element("ul", "checks", ...checks),
    ...claim.warnings.map((warning) => element("p", "warning", warning)),
    claim.signer.key && element("p", "key", `Key ${claim.signer.key}`),
  );
}

/** @param {string} name */
function label(name) {
  return name.charAt(0).toUpperCase() + name.slice(1).replaceAll("_", " ");
}
