/** What an author states about an upload: the form for it, and its words once signed. */

import { element } from "./dom.js";
import { choiceField, flagField, licenceField, lineField } from "./fields.js";
import { PERMISSIONS } from "./words.js";

/**
 * @typedef {object} Terms
 * @property {string} [intent]
 * @property {string} [license]
 * @property {string} [ai_use]
 * @property {boolean} [ai_reviewed]
 * @property {string} [ai_model]
 * @property {string} [ai_training]
 */

/** @type {Record<string, string>} */
const AI_USES = {
  none: "No AI was used",
  editing: "Only routine edits, such as noise removal",
  assisted: "AI helped to make it",
  manipulated: "AI substantially altered it",
  generated: "AI made all of it",
};

export function termsForm() {
  const intent = lineField("Intent", "What the work is, or is for.", { maxlength: "256" });
  const licence = licenceField(
    "An SPDX identifier or a URL. If empty, the site's licence, if any.",
  );
  const use = choiceField("Use of AI", { "": "Do not say", ...AI_USES });
  const model = lineField("AI model", "", { maxlength: "200" });
  const reviewed = flagField("A person reviewed the result");
  const training = choiceField("AI training", { "": "As the site's policy says", ...PERMISSIONS });
  const details = element("div", "stack inset", model.node, reviewed.node);
  details.hidden = true;
  use.control.addEventListener("change", () => {
    details.hidden = ["", "none"].includes(use.control.value);
  });
  return {
    node: element("div", "stack", intent.node, licence.node, use.node, details, training.node),
    /**
     * Fields that are out of sight are not stated.
     *
     * @returns {Terms}
     */
    read: () => ({
      intent: intent.control.value.trim(),
      license: licence.control.value.trim(),
      ai_use: use.control.value,
      ai_training: training.control.value,
      ...(!details.hidden && {
        ai_model: model.control.value.trim(),
        ai_reviewed: reviewed.control.checked,
      }),
    }),
  };
}

/**
 * @param {Terms} terms
 * @returns {[string, string | undefined][]}
 */
export function describeTerms(terms) {
  const use = AI_USES[terms.ai_use ?? ""];
  return [
    ["Intent", terms.intent],
    ["Licence", terms.license],
    ["Use of AI", use && terms.ai_reviewed ? `${use}, and a person reviewed it` : use],
    ["AI model", terms.ai_model],
    ["AI training", PERMISSIONS[terms.ai_training ?? ""]],
  ];
}
