/** The editor of the training policies. */

import { ApiError } from "./api.js";
import { button, element, fill } from "./dom.js";
import { editor } from "./editor.js";
import { policyPreview } from "./policy-preview.js";
import { policyRow } from "./policy-row.js";

/** @typedef {import("./policy-row.js").Policy} Policy */

const ROUTE = "/colophon/v1/policies";

/**
 * @param {import("./session.js").Session} session
 * @returns {import("./main.js").View}
 */
export function policiesView(session) {
  /** @type {ReturnType<typeof policyRow>[]} */
  let rows = [];
  const list = element("div", "stack");
  const none = element(
    "p",
    "card quiet",
    "There is no policy, so the site tells crawlers nothing.",
  );
  const add = button("Add a policy", () => {
    const isFirst = !rows.some((row) => row.path() === "/");
    const row = makeRow(isFirst ? "/" : "", { permission: "disallowed" });
    rows.push(row);
    draw();
    form.edited();
    row.focus();
    if (isFirst) {
      preview.update("/");
    }
  });
  const form = editor(
    { save: async () => session.call("PUT", ROUTE, { policies: read() }), showFaults },
    list,
    element("div", "row", add),
  );
  const preview = policyPreview(
    async (path) =>
      (await session.call("POST", `${ROUTE}/preview`, { policies: read(), path })).body,
    showFaults,
  );

  /**
   * @param {string} path
   * @param {Policy} policy
   */
  function makeRow(path, policy) {
    const row = policyRow(path, policy, () => {
      rows = rows.filter((other) => other !== row);
      draw();
      form.edited();
      add.focus();
      preview.update();
    });
    row.node.addEventListener("input", () => preview.update(row.path()));
    return row;
  }

  function draw() {
    fill(list, rows.length === 0 && none, ...rows.map(({ node }) => node));
  }

  /** In JSON, the second policy for a path would silently replace the first. */
  function read() {
    const paths = rows.map((row) => row.path());
    const twice = paths.filter((path, at) => paths.indexOf(path) !== at);
    if (twice.length > 0) {
      const fault = { path: "Two policies have this path. Change or remove one." };
      const fields = Object.fromEntries(twice.map((path) => [path, fault]));
      throw new ApiError(400, { data: { fields } });
    }
    return Object.fromEntries(rows.map((row) => [row.path(), row.read()]));
  }

  /** @param {Map<string, Record<string, string>>} fields */
  function showFaults(fields) {
    for (const row of rows) {
      row.showFaults(fields.get(row.path()) ?? {});
    }
  }

  return {
    title: "Training policies",
    lead:
      "Tell crawlers whether AI may be trained on your work. A policy covers its path and all" +
      " beneath it, and the longest path wins.",
    node: element("div", "columns", form.node, preview.node),
    isUnsaved: form.isUnsaved,
    load: () =>
      form.refresh(async () => {
        /** @type {Record<string, Policy>} */
        const policies = (await session.call("GET", ROUTE)).body.policies;
        rows = Object.entries(policies).map(([path, policy]) => makeRow(path, policy));
        draw();
        preview.update();
      }),
  };
}
