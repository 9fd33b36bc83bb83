/** The login form. It covers the views without removing them, so their edits outlast a session. */

import { messageOf } from "./api.js";
import { alertBox, element, fill, form, heading, part } from "./dom.js";
import { lineField } from "./fields.js";
import { logIn } from "./session.js";

/** @type {import("./session.js").Ask} */
export function askForLogin(endedFor) {
  const uncover = coverViews();
  return new Promise((resolve) => {
    const name = lineField("Name", "", {
      autocomplete: "username",
      autocapitalize: "none",
      spellcheck: "false",
      required: "",
    });
    const password = lineField("Application password", "", {
      type: "password",
      autocomplete: "current-password",
      required: "",
    });
    const problem = alertBox();
    const { node, submit } = form("Log in", async () => {
      fill(problem);
      try {
        const login = await logIn(name.control.value, password.control.value);
        node.reset();
        fill(part("login"));
        uncover();
        resolve(login);
      } catch (error) {
        fill(problem, messageOf(error));
        password.control.select();
      }
    });
    node.className = "card stack";
    fill(
      node,
      heading("h1", "Log in"),
      endedFor &&
        element("p", "notice", "Your session has ended. Log in to go on: your edits are kept."),
      name.node,
      password.node,
      problem,
      submit,
    );
    fill(part("login"), node, newcomersNote());
    name.control.value = endedFor?.name ?? "";
    (endedFor ? password : name).control.focus();
  });
}

function newcomersNote() {
  return element(
    "p",
    "quiet",
    "New here? There is no default account. On the server, run ",
    element("code", "command", "colophon user add NAME"),
    ", which prints a password.",
  );
}

/** Hides all that needs a login, and returns the step that brings it back as it was. */
function coverViews() {
  const { title, activeElement } = document;
  const shown = ["sections", "account", "views"].map(part).filter((node) => !node.hidden);
  /** @type {HTMLDialogElement | null} */
  const dialog = document.querySelector("dialog[open]");
  dialog?.close();
  for (const node of shown) {
    node.hidden = true;
  }
  document.title = "Log in · Colophon";
  return () => {
    for (const node of shown) {
      node.hidden = false;
    }
    document.title = title;
    dialog?.showModal();
    if (activeElement instanceof HTMLElement) {
      activeElement.focus();
    }
  };
}
