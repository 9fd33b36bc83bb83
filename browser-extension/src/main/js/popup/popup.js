/** The popup: what every frame of the tab has found, and the reader's switches for its site. */

import { loadSettings, MODES, modeAt, modeNamed, saveSiteMode } from "../settings.js";
import { element } from "../view/dom.js";
import { find, preparePage } from "../view/page.js";
import { say } from "../view/words.js";
import { openFull } from "../worker/menu.js";
import { findingsView } from "./findings.js";

/** @type {Map<number, import("../messages.js").Listing>} By frame. */
const listings = new Map();
const findings = find("#findings", HTMLElement);
const tab = await chooseTab();

preparePage();
if (tab?.id === undefined || !tab.url?.startsWith("http")) {
  tell(say("notAWebPage"));
} else {
  tell(say("checking"));
  listen(tab.id);
  await showControls(tab.id, new URL(tab.url));
}

/** When this page is opened as a tab of its own, it reports on the web page that was used last. */
async function chooseTab() {
  if (!(await chrome.tabs.getCurrent())) {
    return (await chrome.tabs.query({ active: true, currentWindow: true }))[0];
  }
  const tabs = await chrome.tabs.query({ url: ["http://*/*", "https://*/*"] });
  return tabs.sort((a, b) => (b.lastAccessed ?? 0) - (a.lastAccessed ?? 0))[0];
}

/** @param {number} tabId */
function listen(tabId) {
  chrome.runtime.onConnect.addListener((port) => {
    const frameId = port.sender?.frameId;
    if (port.sender?.tab?.id !== tabId || frameId === undefined) {
      return;
    }
    /** @type {import("../messages.js").Listing | undefined} */
    let latest;
    port.onMessage.addListener((listing) => {
      latest = listing;
      listings.set(frameId, listing);
      render(tabId);
    });
    port.onDisconnect.addListener(() => {
      void chrome.runtime.lastError;
      if (listings.get(frameId) === latest) {
        listings.delete(frameId);
        render(tabId);
      }
    });
  });
  const ask = () =>
    chrome.tabs.sendMessage(tabId, { type: "list" }).catch(() => {
      if (listings.size === 0) {
        tell(say("notRunning"));
      }
    });
  chrome.tabs.onUpdated.addListener((id, { status }, { url }) => {
    if (id === tabId && url && new URL(url).host !== find("#site", HTMLElement).textContent) {
      location.reload();
    } else if (id === tabId && status === "complete") {
      ask();
    }
  });
  ask();
}

/** @param {number} tabId */
function render(tabId) {
  const focused = document.activeElement;
  const { scrollY } = window;
  const { views, isBusy } = findingsView(listings, (frame, item) =>
    openFull(tab, { tab: String(tabId), frame: String(frame), item: String(item) }),
  );
  findings.replaceChildren(...views);
  scrollTo(0, scrollY);
  if (focused instanceof HTMLElement) {
    focused.focus({ preventScroll: true });
  }
  const status = find("#status", HTMLElement);
  const state = say(isBusy ? "checking" : "finished");
  if (status.textContent !== state) {
    status.textContent = state;
  }
}

/**
 * @param {number} tabId
 * @param {URL} url
 */
async function showControls(tabId, url) {
  find("#site", HTMLElement).textContent = url.host;
  find("#check-all", HTMLElement).addEventListener("click", () =>
    chrome.tabs.sendMessage(tabId, { type: "checkAll" }).catch(() => tell(say("notRunning"))),
  );
  const settings = await loadSettings();
  const select = find("#mode", HTMLSelectElement);
  select.append(...MODES.map((mode) => new Option(say(`mode_${mode}`), mode)));
  select.value = modeAt(settings, url.href);
  // A switch would keep the site's name after the private window has closed.
  select.disabled = Boolean(tab?.incognito);
  select.title = select.disabled ? say("noSwitchInPrivate") : "";
  select.addEventListener("change", () => {
    const mode = modeNamed(select.value);
    saveSiteMode(url.hostname, mode === settings.mode ? undefined : mode);
  });
  find("#controls", HTMLElement).hidden = false;
}

/** @param {string} text */
function tell(text) {
  findings.replaceChildren(element("p", "quiet", text));
}
