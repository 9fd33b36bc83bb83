/** Shows the four carriers of a policy, as the server would publish them. */

import { faultsOf, messageOf } from "./api.js";
import { element, fill, having, idOf, statusBox } from "./dom.js";
import { lineField } from "./fields.js";

const CARRIERS = {
  headers: "HTTP headers",
  meta: "Meta tags",
  json_ld: "JSON-LD",
  robots: "robots.txt",
};

const TYPING_PAUSE_MS = 250;

/**
 * @param {(path: string) => Promise<Record<string, string>>} ask
 * @param {(fields: Map<string, any>) => void} showFaults
 */
export function policyPreview(ask, showFaults) {
  const path = lineField("Show for the path", "", { value: "/", spellcheck: "false" });
  const note = statusBox("p", "notice");
  const carriers = element("div", "stack");
  let latest = 0;
  let timer = 0;

  /** @param {number} turn An answer to any but the latest is dropped. */
  async function draw(turn) {
    try {
      const texts = await ask(path.control.value.trim() || "/");
      if (turn === latest) {
        showFaults(new Map());
        fill(note);
        fill(carriers, ...Object.entries(CARRIERS).map(([id, name]) => carrier(name, texts[id])));
      }
    } catch (error) {
      if (turn === latest) {
        const fields = faultsOf(error);
        showFaults(fields);
        fill(note, fields.size > 0 ? "Mend what is marked to see a preview." : messageOf(error));
        fill(carriers);
      }
    }
  }

  /** @param {string} [edited] The path whose policy was changed, which the preview follows. */
  function update(edited) {
    if (edited?.startsWith("/")) {
      path.control.value = edited;
    }
    clearTimeout(timer);
    timer = setTimeout(draw, TYPING_PAUSE_MS, ++latest);
  }
  path.control.addEventListener("input", () => update());

  const rest = element(
    "p",
    "hint",
    "Credit, payment and commercial use are in the signed record that the policy's id names.",
  );
  const title = element("h2", "", "What crawlers will see");
  return {
    node: element("section", "card stack preview", title, path.node, note, carriers, rest),
    update,
  };
}

/**
 * @param {string} name
 * @param {string | undefined} text
 */
function carrier(name, text) {
  const title = element("h3", "", name);
  // It scrolls, so the keyboard must be able to reach it.
  const scrolling = { tabindex: "0", role: "group", "aria-labelledby": idOf(title) };
  return element(
    "div",
    "field",
    title,
    text?.trim()
      ? having(element("pre", "", text.trim()), scrolling)
      : element("p", "quiet", "Nothing."),
  );
}
