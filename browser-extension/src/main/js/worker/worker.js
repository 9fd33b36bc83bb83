/** Answers frames and the browser. It may be stopped at any time: a frame then asks again. */

import { migrateSettings } from "../settings.js";
import { forgetSites, memoryFor } from "./memory.js";
import { checkThis, createMenu, openFull } from "./menu.js";
import { showOnToolbar } from "./toolbar.js";
import { forgetSettings, Visit } from "./visit.js";

chrome.runtime.onInstalled.addListener(() => Promise.all([migrateSettings(), createMenu()]));
chrome.runtime.onStartup.addListener(() => Promise.all([memoryFor(false).prune(), createMenu()]));
if (chrome.extension.inIncognitoContext) {
  // The worker of private windows has a menu of its own, and hears neither event above.
  createMenu();
}
chrome.storage.onChanged.addListener(forgetSettings);
chrome.contextMenus.onClicked.addListener(checkThis);

chrome.commands.onCommand.addListener((_command, tab) => {
  chrome.tabs.sendMessage(tab?.id ?? -1, { type: "nextCard" }).catch(() => undefined);
});

chrome.windows.onRemoved.addListener(async () => {
  if (!(await chrome.windows.getAll()).some((window) => window.incognito)) {
    memoryFor(true).clear();
  }
});

chrome.runtime.onMessage.addListener((message, sender, respond) => {
  const isFromOwnPage = sender.url?.startsWith(`${location.origin}/`);
  if (isFromOwnPage && message.type === "forget") {
    forgetSites().finally(() => respond(true));
    return true;
  }
  if (isFromOwnPage || sender.tab?.id === undefined) {
    return false;
  }
  answer(message, sender.tab.id, sender)
    .catch((error) => ({ failure: "broken", cause: String(error?.message) }))
    .then(respond);
  return true;
});

/**
 * @param {import("../messages.js").ToWorker} message
 * @param {number} tabId
 * @param {chrome.runtime.MessageSender} sender
 */
async function answer(message, tabId, sender) {
  switch (message.type) {
    case "hello":
      // A frame may hear of new settings before the worker does, and then it says hello again.
      forgetSettings();
      return new Visit(tabId, sender).greet(message.hasSigns);
    case "probe":
      return new Visit(tabId, sender).probe(message.hasSigns);
    case "peek":
      return new Visit(tabId, sender).peek(message.files);
    case "check": {
      const result = await new Visit(tabId, sender).check(message.job);
      if (message.job.visit !== undefined && sender.frameId === 0) {
        await showOnToolbar(result.report, tabId, message.job.visit);
      }
      return result;
    }
    case "openFull":
      await openFull(sender.tab, {
        tab: String(tabId),
        frame: String(sender.frameId),
        item: String(message.item),
      });
      return undefined;
  }
}
