/** Runs one job through the core. The worker and the full view both use it. */

import { check } from "../core/check.js";
import { sha256 } from "../view/sample.js";
import { imageAccept } from "./accept.js";
import { Gate } from "./gate.js";
import { describePicture } from "./picture.js";

/** @typedef {import("../messages.js").Copy} Copy */
/** @typedef {import("../messages.js").Job} Job */
/** @typedef {import("../messages.js").Result} Result */

/**
 * @typedef {object} Depth What the full view adds.
 * @property {(evidence: string) => void} onEvidence
 * @property {{url: string, copy: Copy}[]} beside The sidecars of a file that the reader chose.
 * @property {(digest: string) => boolean} isShown Whether the page shows the bytes with this digest.
 */

/**
 * @param {Job} job
 * @param {import("./gate.js").Leave} leave
 * @param {import("../settings.js").Settings} settings
 * @param {Depth} [depth]
 * @returns {Promise<Result>}
 */
export async function inspect(job, leave, { doh, registry, keys }, depth) {
  const url = new URL(job.url);
  url.hash = url.username = url.password = "";
  const gate = new Gate(url.href, job.copy?.redirectedTo, leave);
  const accept = job.kind === "picture" ? await imageAccept() : "*/*";
  /** @type {[string, Copy][]} */
  const beside = (depth?.beside ?? []).map((file) => [file.url, file.copy]);
  /** @type {ArrayBuffer | undefined} */
  let bytes;
  const mayBeCompared = Boolean(!job.copy && job.isReadable && !depth);
  /** @type {ReturnType<typeof describePicture> | undefined} */
  let described;
  /** @param {ArrayBuffer} subject */
  const describe = (subject) => {
    described ??= describePicture(job.copy?.body ?? new Blob([subject]), mayBeCompared);
    return described;
  };
  if (job.kind === "picture" && leave.isOpen) {
    // Only a claim makes the core ask for a document, and the wait for it is time to spare.
    gate.onDocument = () => bytes && describe(bytes).catch(() => undefined);
  }

  /**
   * @param {Copy | undefined} copy
   * @param {boolean} secondDownload
   */
  const run = (copy, secondDownload) =>
    check(
      {
        url: url.href,
        doh: doh || undefined,
        settings: {
          page: leave.top,
          scope: scopeOf(job),
          keys: keys.map(({ key }) => key),
          secondDownload,
          registry: (mayAskRegistry(job, Boolean(depth)) && registry) || undefined,
          liveScripts: job.liveScripts,
          raw: Boolean(depth),
          resolveChains: Boolean(depth),
        },
      },
      {
        held: new Map(copy ? [...beside, [url.href, copy]] : []),
        fetch: gate.fetch,
        // A recording may take longer than the deadline that comes with this.
        subjectInit:
          job.kind === "file"
            ? undefined
            : { headers: { accept: job.kind === "page" ? "text/html" : accept } },
        onEvidence: depth?.onEvidence,
        onSubject: (body) => {
          bytes = body;
        },
      },
    );

  const report = await run(job.copy, !job.copy);
  /** @type {Result} */
  const result = { report, keyNames: namesOfSigners(report, keys) };
  if (!bytes || report.error) {
    return result;
  }
  result.bytesFrom = !job.copy ? "download" : url.protocol === "file:" ? "page" : "cache";
  result.digest = await sha256(bytes);
  // Behind a closed gate, a claim is only a sign, and the check is made again.
  if (!(leave.insists || (leave.isOpen && report.claims.length > 0) || report.contentCredentials)) {
    return result;
  }
  const checked = bytes;
  const asShown = () => run({ headers: {}, ...gate.downloaded, body: new Blob([checked]) }, false);
  const { pixels, ...picture } = job.kind === "page" ? {} : await describe(checked);
  if (pixels) {
    result.ifShown = { pixels, report: await asShown() };
  } else if (!job.copy && depth?.isShown(result.digest)) {
    return { ...result, ...picture, report: await asShown(), bytesFrom: "pixels" };
  }
  return { ...result, ...picture };
}

/**
 * A registry learns what the reader is looking at, so only "Check this" asks it. A card's second
 * check is for the site's permission alone.
 *
 * @param {Job} job
 * @param {boolean} isFullView
 */
function mayAskRegistry({ asked, withSite }, isFullView) {
  return asked === "this" && (isFullView || !withSite);
}

/** @param {Job} job */
function scopeOf({ kind, withSite }) {
  if (kind === "site") {
    return "site";
  }
  return kind === "page" || withSite ? "all" : "resource";
}

/**
 * @param {import("../core/report.js").Report} report
 * @param {import("../settings.js").PinnedKey[]} keys
 */
function namesOfSigners({ claims }, keys) {
  const used = keys.filter(({ fingerprint }) =>
    claims.some(({ signer }) => signer.key === fingerprint),
  );
  return Object.fromEntries(used.map(({ fingerprint, name }) => [fingerprint, name]));
}
