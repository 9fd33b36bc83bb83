/** The editor of the ARP payload: one draft, seen as a form or as JSON. */

import { messageOf } from "./api.js";
import { alertBox, button, element, fill, having, outLink } from "./dom.js";
import { editor } from "./editor.js";
import { textField } from "./fields.js";
import { isObject } from "./paths.js";
import { payloadForm } from "./payload-form.js";

const ROUTE = "/colophon/v1/reasoning";

/**
 * @param {import("./session.js").Session} session
 * @returns {import("./main.js").View}
 */
export function payloadView(session) {
  /** @type {Record<string, any>} */
  let payload = {};
  /** @type {ReturnType<typeof payloadForm> | undefined} Undefined while the JSON is shown. */
  let fields;
  /** @type {Map<string, string>} Kept for the other view, until their paths may have moved. */
  let faults = new Map();
  const json = textField(
    "The whole payload",
    "The server adds the domain, the signature and what your training policies say.",
  );
  having(json.control, { class: "json", rows: "22", spellcheck: "false", autocapitalize: "none" });
  const asForm = button("Form", () => fields || (readJson() && draw(true)));
  const asJson = button("JSON", () => fields && draw(false));
  const modes = having(element("div", "modes", asForm, asJson), {
    role: "group",
    "aria-label": "Edit as",
  });
  const published = element("span", "");
  const elsewhere = alertBox();
  const body = element("div", "");
  const form = editor(
    { save, showFaults },
    element("div", "row apart", modes, published),
    elsewhere,
    body,
  );
  form.node.classList.add("narrow");
  json.control.addEventListener("input", () => faults.clear());

  function reshaped() {
    faults.clear();
    form.edited();
  }

  /** @param {boolean} isForm */
  function draw(isForm) {
    fields = isForm ? payloadForm(payload, reshaped) : undefined;
    json.control.value = JSON.stringify(payload, null, 2);
    asForm.ariaPressed = String(isForm);
    asJson.ariaPressed = String(!isForm);
    fill(body, fields?.node ?? element("div", "card", json.node));
    showFaults(faults);
  }

  /** Takes the JSON as the draft, or says why it cannot. */
  function readJson() {
    try {
      const parsed = JSON.parse(json.control.value);
      if (!isObject(parsed)) {
        throw new Error("It must start with {");
      }
      payload = parsed;
      return true;
    } catch (error) {
      json.setFault(`This is not a JSON object. ${messageOf(error)}.`);
      json.control.focus();
      return false;
    }
  }

  async function save() {
    if (!fields && !readJson()) {
      throw new Error("The JSON cannot be read.");
    }
    await session.call("PUT", ROUTE, { payload });
  }

  /** @param {Map<string, string>} found */
  function showFaults(found) {
    faults = found;
    const unplaced = (fields?.showFaults(found) ?? [...found])
      .map(([path, fault]) => `${path}: ${fault}`)
      .join("\n");
    json.setFault(unplaced);
    fill(elsewhere, fields && unplaced && `Mend these in the JSON view.\n${unplaced}`);
    if (elsewhere.hasChildNodes()) {
      elsewhere.scrollIntoView({ block: "center" });
    }
  }

  return {
    title: "Site description",
    lead: "What AI agents are told about you. It is signed, and published as the site's ARP payload.",
    node: form.node,
    isUnsaved: form.isUnsaved,
    load: () =>
      form.refresh(async () => {
        const { body: saved } = await session.call("GET", ROUTE);
        payload = saved.payload;
        faults = new Map();
        fill(published, outLink(saved.url, "See what is published"));
        draw(true);
      }),
  };
}
