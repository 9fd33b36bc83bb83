/** Checks dropped files with the Wasm module, as any page could. */

import { verify } from "./core/colophon.js";
import { leadClaim } from "./core/looks.js";
import { claimsView, verdictView } from "./view/claim.js";
import { element, fileName, styleSheet } from "./view/dom.js";
import { CLAIM_STYLES } from "./view/styles.js";

const SUFFIXES = [".arr", ".aios.json"];

document.adoptedStyleSheets = [styleSheet(CLAIM_STYLES)];

const input = document.querySelector("input");
input?.addEventListener("change", () => {
  checkFiles([...(input.files ?? [])]);
  input.value = "";
});
addEventListener("dragover", (event) => {
  event.preventDefault();
  document.body.classList.add("dragging");
});
addEventListener("dragleave", () => document.body.classList.remove("dragging"));
addEventListener("drop", (event) => {
  event.preventDefault();
  document.body.classList.remove("dragging");
  checkFiles([...(event.dataTransfer?.files ?? [])]);
});
for (const button of document.querySelectorAll("button")) {
  button.addEventListener("click", () => show([resultView(verify(button.value), button.value)]));
}

/** @param {File[]} files */
function checkFiles(files) {
  /** @param {File} file */
  const sidecarsOf = (file) =>
    Object.fromEntries(
      SUFFIXES.flatMap((suffix) =>
        files
          .filter(({ name }) => name.toLowerCase() === (file.name + suffix).toLowerCase())
          .map((found) => [suffix, found]),
      ),
    );
  const sidecars = new Set(files.flatMap((file) => Object.values(sidecarsOf(file))));
  const subjects = files.filter((file) => !sidecars.has(file));
  show(
    subjects.map((file) =>
      resultView(verify(file, { sidecars: sidecarsOf(file) }), URL.createObjectURL(file)),
    ),
  );
}

/** @param {HTMLElement[]} views */
function show(views) {
  document.querySelector("#results")?.replaceChildren(...views);
}

/**
 * @param {ReturnType<typeof verify>} checking
 * @param {string} preview
 */
function resultView(checking, preview) {
  const picture = Object.assign(element("img", ""), { src: preview, alt: "" });
  picture.onload = () => URL.revokeObjectURL(preview);
  picture.onerror = () => picture.remove();
  const text = element("div", "", "Checking…");
  checking.then(
    (report) => text.replaceChildren(...reportView(report)),
    (error) => text.replaceChildren(element("p", "warning", error.message)),
  );
  return element("article", "", picture, text);
}

/** @param {import("./core/report.js").Report} report */
function reportView(report) {
  const isFile = report.subject.startsWith("file:");
  const lead = leadClaim(report, "resource");
  const claims = report.claims.filter((claim) => isFile || claim.binding !== "site");
  const nothing = report.error ?? "No claim was found. That says nothing for or against the file.";
  return [
    element("h2", "", element("bdi", "", fileName(report.subject))),
    ...report.warnings.map((warning) => element("p", "warning", warning)),
    ...(lead ? [verdictView(lead), claimsView(claims)] : [element("p", "", nothing)]),
  ];
}
