/** What both editors share: a form that knows whether it is saved, and says so beside its button. */

import { faultsOf, messageOf } from "./api.js";
import { alertBox, element, fill, form, statusBox } from "./dom.js";
import { focusFault } from "./fields.js";

/**
 * @param {object} parts
 * @param {() => Promise<unknown>} parts.save
 * @param {(fields: Map<string, any>) => void} parts.showFaults Puts each beside its field.
 * @param {import("./dom.js").Child[]} content
 */
export function editor({ save, showFaults }, ...content) {
  let edits = 0;
  let savedEdits = 0;
  const state = statusBox("span", "quiet");
  const problem = alertBox();
  const { node, submit } = form("Save", async () => {
    const sent = edits;
    fill(problem);
    showFaults(new Map());
    try {
      await save();
      savedEdits = sent;
      fill(state, sent === edits ? "Saved and published." : "Unsaved changes");
    } catch (error) {
      const fields = faultsOf(error);
      if (fields.size > 0) {
        showFaults(fields);
      }
      fill(state);
      fill(problem, `Not saved. ${fields.size > 0 ? "Mend what is marked." : messageOf(error)}`);
      focusFault(node);
    }
  });
  node.noValidate = true;
  node.className = "stack";
  fill(node, ...content, element("div", "savebar row", submit, state, problem));

  function edited() {
    edits++;
    fill(problem);
    if (state.textContent !== "Unsaved changes") {
      fill(state, "Unsaved changes");
    }
  }
  node.addEventListener("input", edited);

  return {
    node,
    /** For a change that is not typed, such as a row that is removed. */
    edited,
    isUnsaved: () => edits !== savedEdits,
    /**
     * Takes up what the server has, unless that would lose edits.
     *
     * @param {() => Promise<unknown>} load
     */
    async refresh(load) {
      if (edits === savedEdits) {
        fill(state);
        fill(problem);
        await load();
      }
    },
  };
}
