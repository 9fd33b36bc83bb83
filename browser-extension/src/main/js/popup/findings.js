/** Lays out the frames' listings as the popup's sections. */

import { leadClaim } from "../core/looks.js";
import { claimsView, placeName } from "../view/claim.js";
import { button, element } from "../view/dom.js";
import { section, thumbnail } from "../view/page.js";
import { agreeingSignals, claimsOf, failureOf, resultView, signalName } from "../view/result.js";
import { say } from "../view/words.js";

/** @typedef {import("../messages.js").Listing} Listing */
/** @typedef {import("../messages.js").Result} Result */
/** @typedef {(frame: number, item: number) => void} OpenFull */

/** @type {Map<string, HTMLElement>} Making an entry again would close what the reader has opened. */
const made = new Map();

/**
 * @param {Map<number, Listing>} listings By frame.
 * @param {OpenFull} openFull
 */
export function findingsView(listings, openFull) {
  const page = listings.get(0)?.page;
  const frames = [...listings].sort(([a], [b]) => a - b);
  /** @param {"plain" | "silent" | "pending" | "unchecked"} what */
  const total = (what) => frames.reduce((sum, [, listing]) => sum + listing[what], 0);
  const entries = frames.flatMap(([frame, { found }]) =>
    found.map(({ item, name, result }) => {
      const title = element(
        "h3",
        "",
        thumbnail(result.thumbnail, say("thumbnail")),
        element("bdi", "", name || say("madeByPage")),
      );
      return entry(`${frame} ${item}`, result, "resource", title, () => openFull(frame, item));
    }),
  );
  const counts = /** @type {const} */ (["pending", "plain", "silent", "unchecked"]).flatMap(
    (what) =>
      total(what) > 0
        ? quiet(say(total(what) === 1 ? `${what}One` : `${what}Many`, total(what)))
        : [],
  );
  const media = [...entries, ...counts];
  const isListed = frames.some(([, { found }]) =>
    found.some(({ result }) => result.digest && result.digest === page?.digest),
  );
  return {
    views: [
      ...pageSections(page, isListed, () => openFull(0, 0)),
      section(say("media"), ...(media.length > 0 ? media : [quiet(say("noMedia"))])),
    ],
    isBusy: !page || total("pending") > 0,
  };
}

/**
 * @param {Result | undefined} page
 * @param {boolean} isListed Whether the tab shows a picture by itself, which is among the media.
 * @param {() => void} openFull
 */
function pageSections(page, isListed, openFull) {
  const report = page?.report;
  if (!page || !report) {
    return [section(say("site"), quiet(page ? failureOf(page) : say("checking")))];
  }
  const doubts = [report.error, ...report.warnings].map(
    (text) => Boolean(text) && element("p", "warning", text),
  );
  const isDoubtful = doubts.some(Boolean);
  const hasOwn = !isListed && (leadClaim(report, "resource") || report.contentCredentials);
  return [
    section(
      say("site"),
      leadClaim(report, "site")
        ? entry("site", page, "site", undefined, openFull)
        : quiet(say(isDoubtful ? "noSiteClaimFound" : "noSiteClaim")),
      ...trainingView(page, report),
      ...doubts,
    ),
    ...(hasOwn
      ? [section(say(`kind_${report.kind}`), entry("page", page, "resource", undefined, openFull))]
      : []),
  ];
}

/**
 * Only a page that was read can be answered for, since its headers override robots.txt.
 *
 * @param {Result} page
 * @param {import("../core/report.js").Report} report
 */
function trainingView({ bytesFrom }, report) {
  const { aiTraining } = report;
  if (aiTraining === "unstated") {
    return [];
  }
  const answer = element("b", "", say(`permission_${aiTraining}`));
  const sources = agreeingSignals(report).map(
    ({ name, source }) => `${signalName(name)} ${placeName(source)}`,
  );
  return [
    element("p", "training", `${say(bytesFrom ? "trainingOnPage" : "trainingOnSite")} `, answer),
    sources.length > 0 && quiet(say("signalsFound", sources.join(", "))),
  ];
}

/**
 * @param {string} name
 * @param {Result} result
 * @param {"resource" | "site"} of
 * @param {HTMLElement | undefined} title
 * @param {() => void} openFull
 */
function entry(name, result, of, title, openFull) {
  const { report } = result;
  const key = `${name} ${report?.checkedAt} ${result.digest}`;
  const view =
    made.get(key) ??
    element(
      "article",
      "",
      title,
      resultView(result, { of }),
      report && claimsView(claimsOf(report, of)),
      report && !report.error && button(say("fullReport"), openFull),
    );
  made.set(key, view);
  return view;
}

/** @param {string} text */
function quiet(text) {
  return element("p", "quiet", text);
}
