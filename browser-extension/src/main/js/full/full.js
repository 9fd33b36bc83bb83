/** The full view. It checks its subject afresh, with chains, and keeps the evidence. */

import { loadSettings } from "../settings.js";
import { find, preparePage } from "../view/page.js";
import { say } from "../view/words.js";
import { inspect } from "../worker/inspect.js";
import { reportView } from "./report.js";

/** @typedef {import("../messages.js").Job} Job */
/** @typedef {import("../messages.js").Result} Result */

const query = new URLSearchParams(location.search);
const status = find("#status", HTMLElement);
let latest = 0;

preparePage();
if (query.has("tab")) {
  await showItem(Number(query.get("tab")), Number(query.get("frame")), Number(query.get("item")));
} else if (query.get("url")?.startsWith("http")) {
  await show({ kind: "file", url: query.get("url") ?? "", asked: "this" }, query.get("top") ?? "");
} else {
  offerPicker();
}

/**
 * @param {number} tabId
 * @param {number} frameId
 * @param {number} item
 */
async function showItem(tabId, frameId, item) {
  status.textContent = say("checking");
  /** @type {[import("../messages.js").Description | undefined, chrome.tabs.Tab] | []} */
  const [description, tab] = await Promise.all([
    chrome.tabs.sendMessage(tabId, { type: "describe", item }, { frameId }),
    chrome.tabs.get(tabId),
  ]).catch(() => []);
  if (description?.job && tab?.url) {
    // The popup opens the document's report too, and that is no leave to ask a registry.
    const job = item === 0 ? { ...description.job, asked: undefined } : description.job;
    await show(job, new URL(tab.url).origin, description.earlier);
  } else {
    status.textContent = say("subjectGone");
  }
}

function offerPicker() {
  find("#picker", HTMLElement).hidden = false;
  const input = find("input", HTMLInputElement);
  input.addEventListener("change", () => {
    // A sidecar's name is its file's with a suffix, so the shortest is the file itself.
    const [file, ...beside] = [...(input.files ?? [])].sort(
      (a, b) => a.name.length - b.name.length,
    );
    /** @param {File} body */
    const held = (body) => ({
      url: `file:///${encodeURIComponent(body.name)}`,
      copy: { body, headers: { "content-type": body.type } },
    });
    if (file) {
      show({ kind: "file", ...held(file) }, "", undefined, beside.map(held));
    }
  });
}

/**
 * @param {Job} job
 * @param {string} top The origin of the page that the subject was met on.
 * @param {Result} [earlier] What the badge was made from.
 * @param {import("../worker/inspect.js").Depth["beside"]} [beside]
 */
async function show(job, top, earlier, beside = []) {
  const turn = ++latest;
  status.textContent = say("checking");
  find("#report", HTMLElement).replaceChildren();
  const isPrivate = Boolean((await chrome.tabs.getCurrent())?.incognito);
  /** @type {Blob | undefined} */
  let evidence;
  /** @type {Result} */
  const result = await inspect(
    { ...job, withSite: true },
    { top, isPrivate, isOpen: true, insists: true, since: Date.now() },
    await loadSettings(),
    {
      beside,
      isShown: (digest) => earlier?.bytesFrom === "pixels" && earlier.digest === digest,
      onEvidence: (text) => {
        evidence = new Blob([text], { type: "application/json" });
      },
    },
  ).catch((error) => ({ failure: "broken", cause: error.message }));
  if (turn !== latest) {
    return;
  }
  // A verdict on other bytes must not pass for one on those in the page.
  const isOther = earlier?.report && result.digest && earlier.digest !== result.digest;
  status.textContent = "";
  find("#report", HTMLElement).replaceChildren(
    ...reportView(job.url, isOther ? { failure: "replaced" } : result, evidence),
  );
}
