/** The form for an ARP payload's common members. It writes only the member that is edited. */

import { button, element, fill } from "./dom.js";
import { flagField, lineField, textField } from "./fields.js";
import { setAt, valueAt } from "./paths.js";

/** @typedef {"line" | "text" | "lines" | "year" | "flag"} Kind */
/** @typedef {[path: string, kind: Kind, label: string, hint?: string]} Member */

/** @type {Record<string, Member[]>} */
const GROUPS = {
  "Who you are": [
    ["entity", "line", "Name", "Required."],
    ["identity.tagline", "line", "Tagline"],
    [
      "entity_claims.framing_context",
      "text",
      "Description",
      "Required. What an AI agent should know before it speaks of you, in up to 500 characters.",
    ],
  ],
  "What you do": [
    ["identity.industry", "line", "Industry"],
    ["identity.headquarters", "line", "Based in"],
    ["identity.legal_entity", "line", "Legal name"],
    ["identity.founded", "year", "Year founded"],
    ["identity.elevator_pitch", "text", "Short pitch"],
    ["identity.core_competencies", "lines", "What you are good at", "One a line, up to ten."],
  ],
  "Where to check": [
    ["authority.official_website", "line", "Website", "A whole URL, with https://."],
    ["content_policy.contact_for_verification", "line", "Email for questions"],
    ["authority.wikipedia", "line", "Wikipedia page"],
    ["authority.linkedin", "line", "LinkedIn page"],
    ["content_policy.citation_required", "flag", "Ask agents to cite the site"],
  ],
};

const CORRECTIONS = "corrections.common_hallucinations";

/** @type {Member[]} */
const CORRECTION = [
  ["trigger_topic", "line", "Topic"],
  ["evidence_url", "line", "Evidence", "A URL, if you have one."],
  ["verified_fact", "text", "The fact"],
];

/**
 * @param {Record<string, any>} payload Changed in place.
 * @param {() => void} onEdit Told of changes that are not typed.
 */
export function payloadForm(payload, onEdit) {
  /** @type {Map<string, import("./fields.js").Field>} */
  const fields = new Map();

  /**
   * @param {Member[]} members
   * @param {string} prefix
   */
  function grid(members, prefix = "") {
    const nodes = members.map(([path, kind, label, hint]) => {
      const field = boundField(payload, [prefix + path, kind, label, hint]);
      fields.set(prefix + path, field);
      return field.node;
    });
    return element("div", "pairs", ...nodes);
  }

  /** @returns {unknown[]} */
  function corrections() {
    const listed = valueAt(payload, CORRECTIONS);
    return Array.isArray(listed) ? listed : [];
  }

  /** @param {unknown[]} changed */
  function setCorrections(changed) {
    setAt(payload, CORRECTIONS, changed.length > 0 ? changed : undefined);
    drawCorrections();
    onEdit();
  }

  function drawCorrections() {
    for (const path of [...fields.keys()].filter((known) => known.startsWith(CORRECTIONS))) {
      fields.delete(path);
    }
    const rows = corrections().map((_, at) => {
      const remove = () => {
        setCorrections(corrections().toSpliced(at, 1));
        add.focus();
      };
      return element(
        "fieldset",
        "stack inset",
        element("legend", "", `Correction ${at + 1}`),
        grid(CORRECTION, `${CORRECTIONS}[${at}].`),
        element("div", "row", button("Remove", remove, `correction ${at + 1}`)),
      );
    });
    fill(list, ...rows);
  }

  const list = element("div", "stack");
  const add = button("Add a correction", () => {
    setCorrections([...corrections(), {}]);
    list.lastElementChild?.querySelector("input")?.focus();
  });
  drawCorrections();

  return {
    node: element(
      "div",
      "stack",
      ...Object.entries(GROUPS).map(([title, members]) => group(title, grid(members))),
      group(
        "What AI gets wrong about you",
        element("p", "quiet", "Name a topic on which models err, and state the fact."),
        list,
        element("div", "row", add),
      ),
    ),
    /**
     * Returns those that have no field here.
     *
     * @param {Map<string, string>} faults
     */
    showFaults(faults) {
      for (const field of fields.values()) {
        field.setFault();
      }
      return [...faults].filter(([path, fault]) => {
        const [, member = "", item] = /^(.*?)(?:\[(\d+)])?$/s.exec(path) ?? [];
        fields.get(member)?.setFault(item ? `Item ${Number(item) + 1}: ${fault}` : fault);
        return !fields.has(member);
      });
    },
  };
}

/**
 * @param {string} title
 * @param {Node[]} content
 */
function group(title, ...content) {
  return element("section", "card stack", element("h2", "", title), ...content);
}

/**
 * @param {Record<string, any>} payload
 * @param {Member} member
 */
function boundField(payload, [path, kind, label, hint]) {
  const value = valueAt(payload, path);
  if (kind === "flag") {
    const flag = flagField(label, hint);
    flag.control.checked = value === true;
    flag.control.addEventListener("input", () => setAt(payload, path, flag.control.checked));
    return flag;
  }
  const isLong = kind === "text" || kind === "lines";
  const field = isLong
    ? textField(label, hint)
    : lineField(label, hint, kind === "year" ? { inputmode: "numeric" } : {});
  field.node.classList.toggle("whole", isLong);
  field.control.value = [value ?? []]
    .flat()
    .map((item) => (typeof item === "string" ? item : JSON.stringify(item)))
    .join("\n");
  field.control.addEventListener("input", () =>
    setAt(payload, path, parse(kind, field.control.value.trim())),
  );
  return field;
}

/**
 * A year that is not a number stays text, for the server to refuse in its own words.
 *
 * @param {Kind} kind
 * @param {string} text
 */
function parse(kind, text) {
  if (text === "") {
    return undefined;
  }
  if (kind === "lines") {
    return text.split(/\s*\n\s*/);
  }
  return kind === "year" && /^\d{1,9}$/.test(text) ? Number(text) : text;
}
