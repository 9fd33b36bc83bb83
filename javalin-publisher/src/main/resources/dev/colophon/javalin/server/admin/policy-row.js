/** The fields of one path's policy. */

import { button, element, fill } from "./dom.js";
import { choiceField, flagField, flagsField, licenceField, lineField } from "./fields.js";
import { PERMISSIONS } from "./words.js";

/**
 * @typedef {object} Policy
 * @property {string} permission
 * @property {string[]} [contentTypes]
 * @property {string} [license]
 * @property {string} [attribution]
 * @property {string} [compensation]
 * @property {boolean} [nonCommercial]
 */

const TYPES = { text: "Text", images: "Images", audio: "Audio", video: "Video" };

/**
 * @param {string} firstPath
 * @param {Policy} policy
 * @param {() => void} remove
 */
export function policyRow(firstPath, policy, remove) {
  const fields = {
    path: lineField("Path", "/ is the whole site.", {
      spellcheck: "false",
      autocapitalize: "none",
    }),
    permission: choiceField("AI training", PERMISSIONS),
    contentTypes: flagsField(
      "Only for",
      TYPES,
      policy.contentTypes ?? [],
      "With none ticked, it covers them all.",
    ),
    license: licenceField("An SPDX identifier or a URL."),
    attribution: lineField("Credit", "The wording that you ask for, such as From {source}."),
    compensation: lineField("Payment", "The payment that you ask for, or the URL of your terms."),
    nonCommercial: flagField("No commercial training"),
  };
  fields.path.control.value = firstPath;
  fields.permission.control.value = policy.permission;
  fields.license.control.value = policy.license ?? "";
  fields.attribution.control.value = policy.attribution ?? "";
  fields.compensation.control.value = policy.compensation ?? "";
  fields.nonCommercial.control.checked = policy.nonCommercial ?? false;

  const path = () => fields.path.control.value.trim();
  const legend = element("legend", "");
  const remover = button("Remove", remove);
  function name() {
    fill(legend, path() ? `Policy for ${path()}` : "New policy");
    remover.ariaLabel = `Remove ${legend.textContent}`;
  }
  name();
  fields.path.control.addEventListener("input", name);

  return {
    node: element(
      "fieldset",
      "card stack",
      legend,
      element("div", "pairs", fields.path.node, fields.permission.node),
      fields.contentTypes.node,
      element("div", "pairs", fields.license.node, fields.attribution.node),
      fields.compensation.node,
      element("div", "row apart", fields.nonCommercial.node, remover),
    ),
    path,
    focus: () => fields.path.control.focus(),
    /** @returns {Policy} The server takes an empty value as none. */
    read: () => ({
      permission: fields.permission.control.value,
      contentTypes: fields.contentTypes.values(),
      license: fields.license.control.value,
      attribution: fields.attribution.control.value,
      compensation: fields.compensation.control.value,
      nonCommercial: fields.nonCommercial.control.checked,
    }),
    /** @param {Record<string, string>} faults */
    showFaults(faults) {
      for (const [member, field] of Object.entries(fields)) {
        field.setFault(faults[member]);
      }
    },
  };
}
