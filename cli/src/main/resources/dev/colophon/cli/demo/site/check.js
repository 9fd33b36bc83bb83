/** Checks dropped files with the Wasm module, as any page could. */

import "/.well-known/colophon/badge.js";
import { verify } from "/.well-known/colophon/colophon.js";

const SUFFIXES = [".arr", ".aios.json"];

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
  const path = button.value;
  button.addEventListener("click", () => show([resultView(path, verify(path), path)]));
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
      resultView(
        file.name,
        verify(file, { sidecars: sidecarsOf(file) }),
        URL.createObjectURL(file),
      ),
    ),
  );
}

/** @param {HTMLElement[]} views */
function show(views) {
  document.querySelector("#results")?.replaceChildren(...views);
}

/**
 * @param {string} name
 * @param {ReturnType<typeof verify>} checking
 * @param {string} preview
 */
function resultView(name, checking, preview) {
  const picture = Object.assign(document.createElement("img"), { src: preview, alt: "" });
  picture.onload = () => URL.revokeObjectURL(preview);
  picture.onerror = () => picture.remove();
  const title = Object.assign(document.createElement("h2"), { textContent: name });
  const waiting = Object.assign(document.createElement("p"), { textContent: "Checking…" });
  checking.then(
    (report) => {
      const card = Object.assign(document.createElement("colophon-badge"), { report });
      card.toggleAttribute("expanded");
      waiting.replaceWith(card);
    },
    (error) => waiting.replaceChildren(error.message),
  );
  const article = document.createElement("article");
  article.append(title, picture, waiting);
  return article;
}
