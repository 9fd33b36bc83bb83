/** The view that takes files, by a drop or a button, and sends them one after another. */

import { button, element, having } from "./dom.js";
import { termsForm } from "./terms.js";
import { transfer } from "./transfer.js";

/**
 * @param {import("./session.js").Session} session
 * @returns {import("./main.js").View}
 */
export function uploadView(session) {
  const terms = termsForm();
  const list = having(element("ul", "stack transfers"), { "aria-label": "Uploads" });
  /** @type {ReturnType<typeof transfer>[]} */
  const all = [];
  let queue = Promise.resolve();
  let unfinished = 0;

  /**
   * The terms are read now, so that a later edit does not change a file that waits.
   *
   * @param {File[]} files
   */
  function add(files) {
    const added = files.map((file) => transfer(session, file, terms.read(), () => add([file])));
    all.push(...added);
    list.prepend(...added.map(({ node }) => node));
    added[0]?.reveal();
    for (const { run } of added) {
      unfinished++;
      queue = queue.then(run).finally(() => unfinished--);
    }
  }

  return {
    title: "Upload",
    lead: "Fill in what you want to state, then add files. Each is signed, and is public at once.",
    node: element(
      "div",
      "columns upload",
      element("section", "card stack", element("h2", "", "What the claims will say"), terms.node),
      element("section", "stack", dropZone(add), list),
    ),
    load: () => Promise.all(all.map(({ recheck }) => recheck())),
    isUnsaved: () => unfinished > 0,
  };
}

/** @param {(files: File[]) => void} add */
function dropZone(add) {
  const picker = having(element("input", ""), { type: "file", multiple: "", hidden: "" });
  picker.addEventListener("change", () => {
    add([...(picker.files ?? [])]);
    picker.value = "";
  });
  const choose = button("Choose files", () => picker.click());
  choose.className = "primary";
  const zone = element(
    "div",
    "drop",
    element("h2", "", "Drop files here to sign them"),
    element("p", "quiet", "Pictures, sound, video, PDF or plain text"),
    choose,
    picker,
  );
  /** @param {DragEvent} event */
  const isInside = ({ target }) => target instanceof Node && zone.contains(target);
  // A file dropped beside the zone would otherwise be opened in place of the page.
  addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) {
      event.preventDefault();
      event.dataTransfer.dropEffect = isInside(event) ? "copy" : "none";
      zone.classList.toggle("over", isInside(event));
    }
  });
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    add([...(event.dataTransfer?.files ?? [])]);
  });
  return zone;
}
