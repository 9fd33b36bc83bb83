/** Says what a check found, in words for someone who is not an engineer. */

import { LOOKS, leadClaim } from "../core/looks.js";
import { headlineView, statementsView, verdictView } from "./claim.js";
import { element, table } from "./dom.js";
import { say, sayIfKnown } from "./words.js";

/** @typedef {import("../core/report.js").Claim} Claim */
/** @typedef {import("../core/report.js").Report} Report */
/** @typedef {import("../messages.js").Result} Result */

/** The mark for no verdict. */
export const DOTS = "M3.5 8h.1M8 8h.1M12.5 8h.1";
const SOUGHT = ["Dated", "Licence", "AI use"];

/**
 * @typedef {object} Extras
 * @property {Node | string} [training] What the site permits. With it, silence is spelt out too.
 * @property {boolean} [isInPage] Whether a page's scripts can read the view.
 * @property {"resource" | "site"} [of]
 */

/**
 * @param {Result | undefined} result None while the check runs.
 * @param {Extras} [extras]
 */
export function resultView(result, { training, isInPage, of = "resource" } = {}) {
  const report = result?.report;
  if (!result || !report || report.error) {
    return result
      ? notice(say("couldNotCheck"), LOOKS.unverified.path, report?.error ?? failureOf(result))
      : notice(say("checking"), DOTS);
  }
  const lead = leadClaim(report, of);
  const notes = of === "resource" ? notesOn(result, report) : [];
  if (!lead) {
    const view = notice(say("noClaim"), DOTS, say("noClaimMeans"));
    view.append(...(training ? [table([[say("aiTraining"), training]])] : []), ...notes);
    return view;
  }
  const who = signerOf(lead, result.keyNames ?? {}, Boolean(isInPage));
  const facts = table([
    [say("who"), training || lead.signer.level === "pinned" ? who : undefined],
    [say("aiTraining"), training],
  ]);
  return verdictView(lead, [
    facts.hasChildNodes() ? facts : undefined,
    ...statementViews(lead, claimsOf(report, of), Boolean(training)),
    ...notes,
  ]);
}

/**
 * @param {Report} report
 * @param {"resource" | "site"} of
 */
export function claimsOf({ claims }, of) {
  return claims.filter(
    ({ binding, source }) => (binding === "site" && source !== "body") === (of === "site"),
  );
}

/**
 * Silence is an answer only if the site could be asked.
 *
 * @param {Report | undefined} report
 */
export function trainingOf(report) {
  const wasAsked = report?.warnings.every((warning) => warning === report.registry?.summary);
  const isKnown = report && !report.error && (report.aiTraining !== "unstated" || wasAsked);
  const answer = say(isKnown ? `training_${report.aiTraining}` : "training_unknown");
  const names = new Set(report && agreeingSignals(report).map(({ name }) => signalName(name)));
  return names.size > 0 ? `${answer} (${[...names].join(", ")})` : answer;
}

/**
 * A signal that is overruled would only confuse. The full view lists them all.
 *
 * @param {Report} report
 */
export function agreeingSignals({ signals, aiTraining }) {
  return signals.filter((signal) => signal.aiTraining === aiTraining && aiTraining !== "unstated");
}

/** @param {string} name */
export function signalName(name) {
  return sayIfKnown(`signal_${name}`) ?? name;
}

/** @param {Result} result */
export function failureOf({ failure = "broken", cause = "" }) {
  return say(`failure_${failure}`, cause);
}

/**
 * @param {string} headline
 * @param {string} path
 * @param {string} [summary]
 */
function notice(headline, path, summary) {
  return element(
    "div",
    "verdict",
    headlineView(headline, path, LOOKS.unverified.colour),
    summary && element("p", "summary", summary),
  );
}

/**
 * @param {Result} result
 * @param {Report} report
 */
function notesOn({ bytesFrom }, { contentCredentials, registry, warnings }) {
  return [
    registry?.outcome !== "failed" && registry?.summary,
    bytesFrom === "download" && say("secondDownload"),
    contentCredentials,
    ...warnings,
  ].flatMap((note) => (note ? element("p", "warning", note) : []));
}

/**
 * What the leading claim says, and what only another claim says of the things that readers seek.
 *
 * @param {Claim} lead
 * @param {Claim[]} claims
 * @param {boolean} spellsOutSilence
 */
function statementViews(lead, claims, spellsOutSilence) {
  if (lead.status === "invalid") {
    return [];
  }
  const said = statementsOf(lead, claims);
  let missing = SOUGHT.filter((label) => !(label in said));
  const others = claims.map((claim) => {
    const answers = Object.entries(claim.statements).filter(([label]) => missing.includes(label));
    missing = missing.filter((label) => !(label in claim.statements));
    return statementsView(claim, Object.fromEntries(answers), true);
  });
  const silences = spellsOutSilence ? missing.map((label) => [label, undefined]) : [];
  return [statementsView(lead, { ...said, ...Object.fromEntries(silences) }), ...others];
}

/**
 * One site often signs a file in two protocols, and says different things in each.
 *
 * @param {Claim} lead
 * @param {Claim[]} claims
 * @returns {Record<string, string>}
 */
function statementsOf(lead, claims) {
  const peers = claims.filter(
    ({ badge, signer }) =>
      badge === "verified" &&
      badge === lead.badge &&
      signer.name &&
      signer.name === lead.signer.name,
  );
  return Object.assign({}, ...peers.map((peer) => peer.statements), lead.statements);
}

/**
 * @param {Claim} claim
 * @param {Record<string, string>} keyNames
 * @param {boolean} isInPage
 */
function signerOf({ signer }, keyNames, isInPage) {
  const name = keyNames[signer.key ?? ""];
  if (signer.level !== "pinned" || !name) {
    return say(`who_${signer.level}`, signer.name ?? "");
  }
  const shown = element("span", "");
  // The reader's name for a key is none of the page's business.
  (isInPage ? shown.attachShadow({ mode: "closed" }) : shown).append(say("whoNamed", name));
  return shown;
}
