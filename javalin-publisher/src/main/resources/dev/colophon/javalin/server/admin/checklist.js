/** The first view: what a new site still has to do. */

import { dnsPanel } from "./dns.js";
import { element, fill, having, pill, statusBox } from "./dom.js";
import { counted, PERMISSIONS } from "./words.js";

/** @typedef {import("./dom.js").Child} Child */

/**
 * @param {import("./session.js").Session} session
 * @returns {import("./main.js").View}
 */
export function checklistView(session) {
  const tally = statusBox("p", "tally");
  const steps = {
    dns: step("Publish your key in DNS"),
    training: step("Say whether AI may train on your work"),
    description: step("Describe the site"),
    upload: step("Sign a first upload"),
  };
  const all = Object.values(steps);
  const dns = dnsPanel(session, (isPublished) => {
    steps.dns.mark(isPublished);
    count();
  });
  fill(steps.dns.body, dns.node);

  function count() {
    const done = all.filter((each) => each.isDone()).length;
    const text = done === all.length ? "All set" : `${done} of ${all.length} steps done`;
    if (tally.textContent !== text) {
      fill(tally, text);
    }
  }

  return {
    title: "Get started",
    lead: "Four steps to a site whose claims can be checked.",
    node: element("div", "stack", tally, element("ol", "steps", ...all.map(({ node }) => node))),
    async load() {
      dns.start();
      const [training, description, claims] = await Promise.all([
        session.call("GET", "/colophon/v1/policies"),
        session.call("GET", "/colophon/v1/reasoning"),
        session.call("GET", "/colophon/v1/claims?per_page=1"),
      ]);
      showTraining(steps.training, training.body.policies);
      showDescription(steps.description, description.body.payload);
      showUploads(steps.upload, Number(claims.headers.get("X-WP-Total")));
      count();
    },
  };
}

/** @param {string} title */
function step(title) {
  const state = element("span", "");
  const body = element("div", "stack");
  const head = element("div", "row apart", element("h2", "", title), state);
  const node = element("li", "card", element("div", "stack", head, body));
  return {
    node,
    body,
    isDone: () => node.classList.contains("done"),
    /** @param {boolean | undefined} isDone Undefined while that is not known. */
    mark(isDone) {
      node.classList.toggle("done", isDone === true);
      fill(state, isDone !== undefined && (isDone ? pill("Done", "good") : pill("To do", "plain")));
    },
  };
}

/**
 * @param {ReturnType<typeof step>} to
 * @param {boolean} isDone
 * @param {Child[]} text
 * @param {string} label
 * @param {string} href
 */
function show(to, isDone, text, label, href) {
  to.mark(isDone);
  fill(to.body, element("p", "", ...text), having(element("a", "onward", label), { href }));
}

/**
 * @param {ReturnType<typeof step>} to
 * @param {Record<string, import("./policy-row.js").Policy>} policies
 */
function showTraining(to, policies) {
  const paths = Object.keys(policies).length;
  const root = policies["/"];
  if (root) {
    const others = paths > 1 ? ` There are other terms for ${counted(paths - 1, "path")}.` : "";
    const scope = root.contentTypes
      ? `${root.contentTypes.join(", ")} only`
      : "the site as a whole";
    const text = `For ${scope}: ${PERMISSIONS[root.permission]?.toLowerCase()}.`;
    show(to, true, [text + others], "Edit the policies", "#training");
  } else if (paths > 0) {
    const text = `There are terms for ${counted(paths, "path")}, and none for the rest of the site.`;
    show(to, true, [text], "Edit the policies", "#training");
  } else {
    show(to, false, ["The site tells crawlers nothing yet."], "Set a policy", "#training");
  }
}

/**
 * @param {ReturnType<typeof step>} to
 * @param {{entity?: string, entity_claims?: {framing_context?: string}}} payload
 */
function showDescription(to, payload) {
  const [name, about] = [payload.entity?.trim(), payload.entity_claims?.framing_context?.trim()];
  if (name && about) {
    const text = [element("b", "", element("bdi", "", name)), ": ", element("bdi", "", about)];
    show(to, true, text, "Edit the description", "#description");
  } else {
    show(to, false, ["Tell AI agents who you are."], "Write a description", "#description");
  }
}

/**
 * @param {ReturnType<typeof step>} to
 * @param {number} claims
 */
function showUploads(to, claims) {
  if (claims > 0) {
    show(to, true, [`The site has made ${counted(claims, "claim")}.`], "See the claims", "#claims");
  } else {
    show(to, false, ["Each file is signed as it arrives."], "Upload a file", "#upload");
  }
}
