/** The DNS records to publish, kept up to date with what DNS has, and the change of key. */

import { messageOf } from "./api.js";
import { askFirst } from "./dialog.js";
import { isPublished, recordCard } from "./dns-record.js";
import { alertBox, announce, button, element, fill, statusBox } from "./dom.js";
import { day } from "./words.js";

/**
 * @typedef {object} Keys
 * @property {import("./dns-record.js").DnsRecord[]} records
 * @property {Record<string, string>} retired The day from which each old selector's record may go.
 * @property {"prepared" | "waiting" | "completed"} [rotation]
 */

const FIRST_PAUSE_MS = 5_000;
const LONGEST_PAUSE_MS = 60_000;

const ROTATIONS = {
  prepared: "There is a new key. Publish its record, then switch to it. The old key still signs.",
  waiting: "The new key's record is not in DNS yet, so the old key still signs.",
  completed: "The new key now signs.",
};

/**
 * @param {import("./session.js").Session} session
 * @param {(isPublished: boolean | undefined) => void} onState Of the key that signs, if known.
 */
export function dnsPanel(session, onState) {
  const records = element("div", "stack");
  const problem = alertBox();
  const news = statusBox("p", "notice");
  const checked = element("span", "quiet");
  const rotate = button("Change the key…", () => (hasPending ? switchKey() : askToRotate()));
  const again = button("Check again", async () => {
    await check();
    announce(Array.from(records.querySelectorAll(".pill"), (at) => at.textContent).join(". "));
  });
  const node = element("div", "stack", records, problem, news);
  node.append(element("div", "row", again, rotate, checked));

  let shown = "";
  let hasPending = false;
  let latest = 0;
  let pause = FIRST_PAUSE_MS;
  let timer = 0;

  /** Redraws only on a change, so that polling takes away neither the focus nor a selection. */
  function show(/** @type {Keys} */ keys) {
    const now = JSON.stringify([keys.records, keys.retired]);
    if (now !== shown) {
      shown = now;
      fill(news);
      fill(records, ...keys.records.map(recordCard), ...Object.entries(keys.retired).map(retired));
    }
    hasPending = keys.records.some(({ role }) => role === "pending");
    fill(rotate, hasPending ? "Switch to the new key" : "Change the key…");
    fill(problem);
    fill(checked, `Checked at ${new Date().toLocaleTimeString("en-GB")}`);
    const active = keys.records.filter(({ role }) => role === "active");
    onState(active.length > 0 && active.every(isPublished));
    if (!keys.records.every(isPublished)) {
      checkLater();
    }
  }

  /** @param {string} note */
  function forget(note) {
    shown = "";
    fill(records);
    fill(checked, note);
    onState(undefined);
  }

  function checkLater() {
    clearTimeout(timer);
    timer = setTimeout(
      () => (document.hidden || node.closest("[hidden]") ? checkLater() : check()),
      pause,
    );
    pause = Math.min(pause * 2, LONGEST_PAUSE_MS);
  }

  async function check() {
    clearTimeout(timer);
    const turn = ++latest;
    try {
      const { body } = await session.call("GET", "/colophon/v1/keys");
      if (turn === latest) {
        show(body);
      }
    } catch (error) {
      if (turn === latest) {
        forget("");
        fill(problem, messageOf(error));
        checkLater();
      }
    }
  }

  /** @param {{body: Keys}} answer */
  function showRotation({ body }) {
    latest++;
    // A resolver that is asked too soon remembers that the record is absent.
    pause = LONGEST_PAUSE_MS;
    show(body);
    fill(news, body.rotation && ROTATIONS[body.rotation]);
  }

  function switchKey() {
    return session
      .call("POST", "/colophon/v1/rotate")
      .then(showRotation, (error) => fill(problem, messageOf(error)));
  }

  function askToRotate() {
    askFirst({
      title: ["Change the key?"],
      text:
        "This makes a new key for the site's description. The old one signs until you have" +
        " published the new record and switched; a local name switches at once. The keys that" +
        " sign uploads stay as they are.",
      verb: "Make a new key",
      action: () => session.call("POST", "/colophon/v1/rotate"),
      done: showRotation,
    });
  }

  return {
    node,
    /** Does not wait, since a resolver can be slow. */
    start() {
      pause = FIRST_PAUSE_MS;
      fill(news);
      forget("Asking DNS…");
      check();
    },
  };
}

/** @param {[string, string]} entry */
function retired([selector, until]) {
  return element(
    "p",
    "quiet",
    "Keep the record of the earlier key ",
    element("code", "", selector),
    ` until ${day(until)}. After that you can remove it.`,
  );
}
