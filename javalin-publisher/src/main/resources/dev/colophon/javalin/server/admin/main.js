/** Starts the page, and shows the view that the address names. */

import { messageOf } from "./api.js";
import { checklistView } from "./checklist.js";
import { claimsView } from "./claims.js";
import { alertBox, button, element, fill, having, heading, part } from "./dom.js";
import { askForLogin } from "./login.js";
import { payloadView } from "./payload.js";
import { policiesView } from "./policies.js";
import { Session } from "./session.js";
import { uploadView } from "./upload.js";

/**
 * @typedef {object} View
 * @property {string} title
 * @property {string} lead What it is for, in a sentence or two.
 * @property {HTMLElement} node
 * @property {() => Promise<unknown>} [load] Runs whenever the view is opened.
 * @property {() => boolean} [isUnsaved] Whether leaving the page would lose something.
 */

const SECTIONS = [
  { name: "start", label: "Start", make: checklistView, isForAuthors: false },
  { name: "upload", label: "Upload", make: uploadView, isForAuthors: true },
  { name: "claims", label: "Claims", make: claimsView, isForAuthors: true },
  { name: "training", label: "Training", make: policiesView, isForAuthors: false },
  { name: "description", label: "Description", make: payloadView, isForAuthors: false },
];

const trouble = part("trouble").appendChild(alertBox());

/**
 * @param {unknown} error
 * @param {() => unknown} retry
 */
function report(error, retry) {
  fill(trouble, element("span", "", messageOf(error)), button("Try again", retry));
}

/** @param {Session} session */
function pagesFor(session) {
  return SECTIONS.filter(
    ({ isForAuthors }) => isForAuthors || session.user.role === "administrator",
  ).map(({ name, label, make }) => {
    const view = make(session);
    const title = heading("h1", view.title);
    return {
      view,
      title,
      link: having(element("a", "", label), { href: `#${name}` }),
      node: element("div", "view", title, element("p", "lead", view.lead), view.node),
    };
  });
}

/** @param {Session} session */
function run(session) {
  const pages = pagesFor(session);
  const isUnsaved = () => !session.isOver && pages.some(({ view }) => view.isUnsaved?.());

  async function open() {
    const current = pages.find(({ link }) => link.hash === location.hash) ?? pages[0];
    for (const page of pages) {
      page.node.hidden = page !== current;
      page.link.ariaCurrent = page === current ? "page" : null;
    }
    if (!current) {
      return;
    }
    fill(trouble);
    document.title = `${current.view.title} · Colophon`;
    current.title.focus({ preventScroll: true });
    scrollTo(0, 0);
    // What was loaded earlier may no longer be true, so it is not shown meanwhile.
    current.view.node.hidden = true;
    try {
      await current.view.load?.();
      current.view.node.hidden = false;
    } catch (error) {
      report(error, open);
    }
  }

  async function logOut() {
    if (!isUnsaved() || confirm("Some of your work is not saved. Log out all the same?")) {
      await session.logOut().catch((error) => report(error, logOut));
    }
  }

  fill(part("sections"), ...pages.map(({ link }) => link));
  fill(part("account"), element("span", "quiet", session.user.name), button("Log out", logOut));
  fill(part("views"), ...pages.map(({ node }) => node));
  for (const id of ["sections", "account", "views"]) {
    part(id).hidden = false;
  }
  addEventListener("hashchange", open);
  addEventListener("beforeunload", (event) => isUnsaved() && event.preventDefault());
  open();
}

Session.start(askForLogin).then(run, (error) => report(error, () => location.reload()));
