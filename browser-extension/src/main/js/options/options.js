/** The options page. Each change is saved as it is made. */

import { loadSettings, MODES, modeNamed, saveSettings, saveSiteMode } from "../settings.js";
import { button, element } from "../view/dom.js";
import { find, preparePage } from "../view/page.js";
import { say } from "../view/words.js";
import { pinnedKey, trial } from "./trial.js";

const resolver = find("[name=doh]", HTMLInputElement);
const registryField = find("[name=registry]", HTMLInputElement);

preparePage();
find("#modes", HTMLElement).append(...MODES.map(modeChoice));
find("#add-site select", HTMLElement).append(...modeOptions("demand"));

onSubmit("#add-site", async (field) => {
  const typed = field("site");
  const host = URL.parse(typed.includes("://") ? typed : `https://${typed}`)?.hostname;
  if (!host || /[%*]/.test(host)) {
    throw new Error(say("notASite"));
  }
  await saveSiteMode(host, modeNamed(field("mode")));
  return say("saved");
});

onSubmit("#add-key", async (field) => {
  const pinned = await pinnedKey(field("name"), field("key"));
  await saveSettings({ keys: [...(await keysWithout(pinned.key)), pinned] });
  return say("saved");
});

onSubmit("#resolver", async (field) => {
  const doh = field("doh");
  await trial({ doh });
  await saveSettings({ doh });
  resolver.defaultValue = doh;
  return say("saved");
});

onSubmit("#registry", async (field) => {
  const registry = field("registry");
  await trial({ registry });
  await saveSettings({ registry });
  registryField.defaultValue = registry;
  return say("saved");
});

onSubmit("#forget", async () => {
  await chrome.runtime.sendMessage({ type: "forget" });
  return say("forgotten");
});

chrome.storage.onChanged.addListener(render);
await render();

async function render() {
  const { mode, sites, doh, registry, keys } = await loadSettings();
  const focused = document.activeElement?.closest("li") && document.activeElement;
  const list = focused?.closest("section");
  find(`#modes [value=${mode}]`, HTMLInputElement).checked = true;
  resolver.defaultValue = doh;
  registryField.defaultValue = registry;
  find("#sites", HTMLElement).replaceChildren(...Object.entries(sites).sort().map(siteRow));
  find("#keys", HTMLElement).replaceChildren(...keys.map(keyRow));
  // The row that held the focus has been made again, or removed.
  const controls = [...(list?.querySelectorAll("select, button, input") ?? [])];
  const next =
    controls.find((control) => control.ariaLabel === focused?.ariaLabel) ??
    list?.querySelector("input");
  if (next instanceof HTMLElement) {
    next.focus();
  }
}

/** @param {import("../settings.js").Mode} mode */
function modeChoice(mode) {
  const input = Object.assign(element("input", ""), { type: "radio", name: "usual", value: mode });
  input.addEventListener("change", () => saveSettings({ mode }));
  return element(
    "label",
    "mode",
    input,
    element("b", "", say(`mode_${mode}`)),
    element("span", "quiet", say(`modeHelp_${mode}`)),
  );
}

/** @param {string} chosen */
function modeOptions(chosen) {
  return MODES.map(
    (mode) => new Option(say(`mode_${mode}`), mode, mode === chosen, mode === chosen),
  );
}

/** @param {[string, string]} site */
function siteRow([host, mode]) {
  const select = element("select", "", ...modeOptions(mode));
  select.ariaLabel = say("whenToCheckSite", host);
  select.addEventListener("change", () => saveSiteMode(host, modeNamed(select.value)));
  const remove = removeButton(host, () => saveSiteMode(host, undefined));
  return element("li", "", element("b", "", host), select, remove);
}

/** @param {import("../settings.js").PinnedKey} pinned */
function keyRow({ name, key, fingerprint }) {
  return element(
    "li",
    "",
    element("b", "", name),
    element("code", "quiet", fingerprint),
    removeButton(name, async () => saveSettings({ keys: await keysWithout(key) })),
  );
}

/** @param {string} key */
async function keysWithout(key) {
  return (await loadSettings()).keys.filter((pinned) => pinned.key !== key);
}

/**
 * @param {string} what
 * @param {() => void} action
 */
function removeButton(what, action) {
  return Object.assign(button(say("remove"), action), { ariaLabel: say("removeNamed", what) });
}

/**
 * @param {string} selector
 * @param {(field: (name: string) => string) => Promise<string>} action Gives what to tell the reader.
 */
function onSubmit(selector, action) {
  const form = find(selector, HTMLFormElement);
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const output = find(`${selector} output`, HTMLOutputElement);
    const data = new FormData(form);
    output.value = "";
    try {
      const outcome = await action((name) => String(data.get(name)).trim());
      form.reset();
      Object.assign(output, { value: outcome, className: "" });
    } catch (error) {
      const reason = String(Object(error).message).replace(/^.*cannot be used: /, "");
      Object.assign(output, { value: say("notSaved", reason), className: "refused" });
    }
  });
}
