/** Lays out everything in a report: each claim's checks, its chain and its raw text. */

import { checksView, claimTitle, placeName, verdictView } from "../view/claim.js";
import { button, element, fileName, table } from "../view/dom.js";
import { section, thumbnail } from "../view/page.js";
import { claimsOf, resultView, signalName, trainingOf } from "../view/result.js";
import { say, sayIfKnown } from "../view/words.js";

/** @typedef {import("../core/report.js").Claim} Claim */
/** @typedef {import("../core/report.js").Report} Report */

/** @typedef {"upstream_results" | "renewed_by" | "source_results" | "previous_versions"} Chain */

/**
 * In another protocol's details, such a member would be the signer's own words and not a result.
 *
 * @type {Record<string, Chain[]>}
 */
const CHAINS = {
  arr: ["upstream_results", "renewed_by"],
  peac: ["source_results"],
  aioschema: ["previous_versions"],
};
const MAX_INDENT = 8;

/**
 * @param {string} url
 * @param {import("../messages.js").Result} result
 * @param {Blob | undefined} evidence
 */
export function reportView(url, result, evidence) {
  const { report, bytesFrom, digest } = result;
  const isLocal = url.startsWith("file:");
  const overview = section(
    fileName(url),
    element(
      "div",
      "overview",
      thumbnail(result.thumbnail, say("thumbnail")),
      resultView(result, { training: trainingOf(report) }),
    ),
  );
  if (!report) {
    return [overview];
  }
  const checked = section(
    say("whatWasChecked"),
    table([
      [say("address"), isLocal ? undefined : report.subject],
      [say("bytes"), bytesFrom && say(`bytes_${bytesFrom}`)],
      ["SHA-256", digest],
      [say("checkedAt"), new Date(report.checkedAt).toLocaleString()],
    ]),
    evidence &&
      element(
        "div",
        "evidence",
        button(say("saveEvidence"), () => save(evidence, fileName(url))),
        element("span", "quiet", say("evidenceMeans")),
      ),
  );
  const claims = /** @type {const} */ (["resource", "site"]).flatMap((of) => {
    const views = claimsOf(report, of).map(claimView);
    return views.length > 0 ? section(say(`claimsOf_${of}`), ...views) : [];
  });
  return [overview, checked, ...claims, ...signalsView(report)];
}

/** @param {Claim} claim */
function claimView(claim) {
  return element(
    "article",
    "",
    element("h3", "", ...claimTitle(claim)),
    verdictView(claim),
    element("h4", "", say("checks")),
    ...checksView(claim),
    ...(CHAINS[claim.protocol] ?? []).flatMap((name) =>
      chainView(name, [claim.details[name] ?? []].flat()),
    ),
    claim.raw && folded(say(claim.status === "invalid" ? "rawInvalid" : "raw"), claim.raw),
    Object.keys(claim.details).length > 0 &&
      folded(say("details"), JSON.stringify(claim.details, null, 2)),
  );
}

/**
 * @param {Chain} name
 * @param {unknown[]} links
 */
function chainView(name, links) {
  if (links.length === 0) {
    return [];
  }
  const rows = links.map((link) => {
    const { id, receipt_ref: receipt, reference, timestamp, status, depth } = Object(link);
    const text = [id ?? receipt ?? reference, timestamp].filter((part) => typeof part === "string");
    const row = element(
      "li",
      "",
      element("bdi", "", text.join(" · ")),
      element("b", "", typeof status === "string" && (sayIfKnown(`status_${status}`) ?? status)),
    );
    const indent = Number.isInteger(depth) ? Math.max(0, Math.min(depth - 1, MAX_INDENT)) : 0;
    row.style.setProperty("--depth", String(indent));
    return row;
  });
  return [element("h4", "", say(name)), element("ol", "chain", ...rows)];
}

/** @param {Report} report */
function signalsView({ signals }) {
  /** @type {[string, string][]} */
  const rows = signals.map(({ name, source, value, aiTraining }) => [
    signalName(name),
    `${value} (${placeName(source)}): ${say(`permission_${aiTraining}`)}`,
  ]);
  return rows.length > 0 ? [section(say("signals"), table(rows))] : [];
}

/**
 * @param {string} title
 * @param {string} text
 */
function folded(title, text) {
  return element("details", "", element("summary", "", title), element("pre", "", text));
}

/**
 * A link needs no permission to download.
 *
 * @param {Blob} evidence
 * @param {string} name
 */
function save(evidence, name) {
  const href = URL.createObjectURL(evidence);
  Object.assign(element("a", ""), { href, download: `${name}.evidence.json` }).click();
}
