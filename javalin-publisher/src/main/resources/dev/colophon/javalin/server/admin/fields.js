/** Form controls, each with a label, a hint and a place for its error. */

import { element, fill, having, idOf } from "./dom.js";

/**
 * @template {HTMLElement} [Control=HTMLElement]
 * @typedef {object} Field
 * @property {HTMLElement} node
 * @property {Control} control
 * @property {(fault?: string) => void} setFault Without a fault, it clears the last one.
 */

/**
 * @template {HTMLElement} Control
 * @param {HTMLElement} node
 * @param {Control} control
 * @param {string} hint
 * @returns {Field<Control>}
 */
function described(node, control, hint) {
  const notes = [element("p", "fault"), element("p", "hint", hint)];
  node.append(...notes);
  control.setAttribute("aria-describedby", notes.map(idOf).join(" "));
  return {
    node,
    control,
    setFault(fault) {
      fill(/** @type {Element} */ (notes[0]), fault);
      control.ariaInvalid = fault ? "true" : null;
    },
  };
}

/**
 * @template {HTMLElement} Control
 * @param {string} label
 * @param {Control} control
 * @param {string} hint
 */
function labelled(label, control, hint) {
  const caption = having(element("label", "", label), { for: idOf(control) });
  return described(element("div", "field", caption, control), control, hint);
}

/**
 * @param {string} label
 * @param {string} [hint]
 * @param {Record<string, string>} [attributes]
 */
export function lineField(label, hint = "", attributes = {}) {
  return labelled(label, having(element("input", ""), { type: "text", ...attributes }), hint);
}

/**
 * @param {string} label
 * @param {string} [hint]
 */
export function textField(label, hint = "") {
  return labelled(label, having(element("textarea", ""), { rows: "3" }), hint);
}

/**
 * @param {string} label
 * @param {Record<string, string>} choices The words for each value.
 * @param {string} [hint]
 */
export function choiceField(label, choices, hint = "") {
  const options = Object.entries(choices).map(([value, words]) => new Option(words, value));
  return labelled(label, element("select", "", ...options), hint);
}

/**
 * @param {string} label
 * @param {string} [hint]
 */
export function flagField(label, hint = "") {
  const box = having(element("input", ""), { type: "checkbox" });
  return described(element("div", "field", element("label", "flag", box, label)), box, hint);
}

/**
 * Several boxes under one label.
 *
 * @param {string} label
 * @param {Record<string, string>} choices The words for each value.
 * @param {string[]} chosen
 * @param {string} hint
 */
export function flagsField(label, choices, chosen, hint) {
  const flags = Object.entries(choices).map(([value, words]) => {
    const box = having(element("input", ""), { type: "checkbox", value });
    box.checked = chosen.includes(value);
    return { box, node: element("label", "flag", box, words) };
  });
  const group = element(
    "fieldset",
    "field",
    element("legend", "", label),
    element("div", "row", ...flags.map(({ node }) => node)),
  );
  return {
    ...described(group, group, hint),
    values: () => flags.filter(({ box }) => box.checked).map(({ box }) => box.value),
  };
}

/** @param {string} hint */
export function licenceField(hint) {
  const common = ["CC-BY-4.0", "CC-BY-SA-4.0", "CC-BY-NC-4.0", "CC-BY-ND-4.0", "CC0-1.0"];
  const list = element("datalist", "", ...common.map((id) => new Option(id)));
  const field = lineField("Licence", hint, { list: idOf(list), spellcheck: "false" });
  field.node.append(list);
  return field;
}

/**
 * Moves the focus to the first field that has an error.
 *
 * @param {Element} within
 */
export function focusFault(within) {
  /** @type {HTMLElement | null} */
  const first = within.querySelector("[aria-invalid=true]");
  first?.focus();
}
