/** One file on its way to the server: its progress, then what was signed or what went wrong. */

import { ApiError, messageOf, sendForm } from "./api.js";
import { announce, button, element, fill, having, outLink, pill, table } from "./dom.js";
import { describeTerms } from "./terms.js";
import { claimState, day } from "./words.js";

/** @typedef {import("./terms.js").Terms} Terms */

/**
 * @typedef {object} Media
 * @property {string} source_url
 * @property {string} media_type
 * @property {{sizes: object}} media_details
 * @property {Terms & {signed: Signed}} provenance
 */

/** @typedef {{protocols: string[], id: string, expires: string, notes: string[]}} Signed */

const UNLESS_ARRIVED = "If all of it had arrived, it is under Claims.";

/** @type {Record<string, string>} */
const PROTOCOLS = { arr: "ARR", aioschema: "AIOSchema" };

/**
 * @param {import("./session.js").Session} session
 * @param {File} file
 * @param {Terms} terms
 * @param {() => void} retry
 */
export function transfer(session, file, terms, retry) {
  let claimId = "";
  const stop = new AbortController();
  const state = element("span", "");
  const expiry = element("span", "");
  const body = element("div", "stack");
  const name = element("h3", "", element("bdi", "", file.name));
  const node = element("li", "card stack", element("div", "row apart", name, state), body);
  const bar = having(element("progress", ""), { value: "0", "aria-label": `Sending ${file.name}` });
  const cancel = button(
    "Cancel",
    () => {
      stop.abort();
      fail("Cancelled", `You stopped this upload. ${UNLESS_ARRIVED}`);
    },
    file.name,
  );
  node.tabIndex = -1;
  fill(state, pill("Waiting", "plain"));
  fill(body, element("div", "row sending", bar, cancel));

  /**
   * @param {string} word
   * @param {import("./dom.js").Tone} tone
   * @param {import("./dom.js").Child[]} content
   */
  function finish(word, tone, ...content) {
    if (body.contains(document.activeElement)) {
      node.focus();
    }
    fill(state, pill(word, tone));
    fill(body, ...content);
  }

  /**
   * @param {string} word
   * @param {string} why
   * @param {boolean} isHopeless Whether the same file would fail again, whatever the terms.
   */
  function fail(word, why, isHopeless = false) {
    const again = button(
      "Try again",
      () => {
        node.remove();
        retry();
      },
      `with ${file.name}`,
    );
    finish(word, "bad", element("p", "", why), !isHopeless && element("div", "row", again));
    announce(`${file.name}: ${word}. ${why}`);
  }

  /** @param {number} share */
  function progress(share) {
    if (share < 1) {
      bar.value = share;
      fill(state, pill(`Sending, ${Math.floor(share * 100)}%`, "plain"));
    } else {
      // The server has it all, and will sign it whatever the page does.
      bar.removeAttribute("value");
      cancel.hidden = true;
      fill(state, pill("Signing", "plain"));
    }
  }

  async function run() {
    try {
      stop.signal.throwIfAborted();
      if (!(await isReadable(file))) {
        return fail(
          "Not signed",
          "It cannot be read. If it is a folder, drop the files in it.",
          true,
        );
      }
      // A refusal in the middle of a large file reaches the page only as a broken connection.
      await session.call("GET", "/wp/v2/users/me?_fields=id");
      /** @type {Media} */
      const media = await session.withNonce((headers) =>
        sendForm("/wp/v2/media", headers, formOf(file, terms), progress, stop.signal),
      );
      claimId = media.provenance.signed.id;
      finish("Signed", "good", ...result(file, media, expiry));
      announce(`${file.name} is signed.`);
    } catch (error) {
      if (stop.signal.aborted) {
        return;
      }
      if (error instanceof ApiError && (error.status === 0 || error.status >= 500)) {
        const large = error.status === 0 ? " It may be larger than the server accepts." : "";
        fail("Failed", `${error.message}${large} ${UNLESS_ARRIVED}`);
      } else {
        const isHopeless = error instanceof ApiError && [413, 415].includes(error.status);
        fail("Not signed", messageOf(error), isHopeless);
      }
    }
  }

  /** The claim may have been revoked or renewed since, and a stale "Signed" would be false. */
  async function recheck() {
    if (claimId) {
      const { body: claim } = await session.call("GET", `/colophon/v1/claims/${claimId}`);
      fill(
        state,
        claim.state === "current" ? pill("Signed", "good") : pill(...claimState(claim.state)),
      );
      fill(expiry, day(claim.expires));
    }
  }

  return { node, run, recheck, reveal: () => node.focus() };
}

/** @param {File} file */
function isReadable(file) {
  return (file.size > 1 << 20 ? file.slice(0, 1) : file).arrayBuffer().then(
    () => true,
    () => false,
  );
}

/**
 * @param {File} file
 * @param {Terms} terms
 */
function formOf(file, terms) {
  const data = new FormData();
  for (const [name, value] of Object.entries(terms).filter(([, stated]) => stated)) {
    data.append(`provenance[${name}]`, String(value));
  }
  data.append("file", file);
  return data;
}

/**
 * Shows the server's account of what it signed, and not what the form asked for.
 *
 * @param {File} file
 * @param {Media} media
 * @param {HTMLElement} expiry Is given the day on which the claim ends.
 */
function result(file, { source_url, media_type, media_details, provenance }, expiry) {
  const { protocols, id, expires, notes } = provenance.signed;
  const sizes = Object.keys(media_details.sizes).length;
  const claims = protocols.map((protocol) => PROTOCOLS[protocol] ?? protocol).join(" and ");
  fill(expiry, day(expires));
  const facts = table([
    ["Link", outLink(source_url)],
    ...describeTerms(provenance),
    ["Claims", sizes > 1 ? `${claims}, in each of ${sizes} sizes` : claims],
    ["Expires", expiry],
    ["Claim id", element("code", "", id)],
  ]);
  return [
    element("div", "result", facts, media_type === "image" && thumbnail(file)),
    ...notes.map((note) => element("p", "notice", note)),
  ];
}

/**
 * From the file itself, since the public copy may be on a name that this page may not load from.
 *
 * @param {File} file
 */
function thumbnail(file) {
  const image = having(element("img", "thumbnail"), { alt: "", src: URL.createObjectURL(file) });
  image
    .decode()
    .catch(() => image.remove())
    .finally(() => URL.revokeObjectURL(image.src));
  return image;
}
