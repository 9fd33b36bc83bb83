/** Asks before an action, and stays open with the error if the action fails. */

import { messageOf } from "./api.js";
import { alertBox, button, element, fill, form, having, idOf } from "./dom.js";

const dialog = element("dialog", "card");

/**
 * @template Result
 * @param {object} question
 * @param {import("./dom.js").Child[]} question.title
 * @param {string} question.text
 * @param {import("./fields.js").Field} [question.field]
 * @param {string} question.verb The label of the button that agrees.
 * @param {boolean} [question.isFinal] Whether it cannot be undone.
 * @param {() => Promise<Result>} question.action
 * @param {(result: Result) => void} question.done Runs once the dialog has closed.
 */
export function askFirst({ title, text, field, verb, isFinal, action, done }) {
  const problem = alertBox();
  const { node, submit } = form(verb, async () => {
    fill(problem);
    try {
      const result = await action();
      if (node.isConnected) {
        dialog.close();
      }
      done(result);
    } catch (error) {
      fill(problem, messageOf(error));
      // An action that fails after its dialog was dismissed must not pass for done.
      if (node.isConnected && !dialog.open) {
        dialog.showModal();
      }
    }
  });
  const caption = element("h2", "", ...title);
  const explanation = element("p", "", text);
  const cancel = button("Cancel", () => dialog.close());
  submit.classList.toggle("danger", Boolean(isFinal));
  node.className = "stack";
  fill(node, caption, explanation, field?.node, problem, element("div", "row end", cancel, submit));
  fill(dialog, node);
  having(dialog, { "aria-labelledby": idOf(caption), "aria-describedby": idOf(explanation) });
  document.body.append(dialog);
  dialog.showModal();
}
