/** "Check this" in the context menu, and the way to the full view. */

export async function createMenu() {
  await chrome.contextMenus.removeAll();
  chrome.contextMenus.create({
    id: "check",
    title: chrome.i18n.getMessage("checkThis"),
    contexts: ["page", "frame", "image", "audio", "video", "link", "selection", "editable"],
  });
}

/**
 * Media get a card where they are. A link, a page, or a viewer that we cannot enter gets the full
 * view.
 *
 * @param {chrome.contextMenus.OnClickData} click
 * @param {chrome.tabs.Tab} [tab]
 */
export async function checkThis({ frameId = 0, srcUrl, linkUrl, frameUrl, pageUrl }, tab) {
  const hasCard = await chrome.tabs
    .sendMessage(tab?.id ?? -1, { type: "checkThis", srcUrl }, { frameId })
    .catch(() => undefined);
  if (hasCard) {
    return;
  }
  if (hasCard === false && !linkUrl) {
    await openFull(tab, { tab: String(tab?.id), frame: String(frameId), item: "0" });
    return;
  }
  const addresses = [srcUrl, linkUrl, frameUrl, pageUrl];
  const url = addresses.find((address) => address?.startsWith("http"));
  await openFull(tab, url ? { url, top: URL.parse(tab?.url ?? "")?.origin ?? "" } : {});
}

/**
 * @param {chrome.tabs.Tab | undefined} beside
 * @param {Record<string, string>} subject
 */
export function openFull(beside, subject) {
  return chrome.tabs.create({
    url: chrome.runtime.getURL(`full/full.html?${new URLSearchParams(subject)}`),
    ...(beside && beside.windowId >= 0 && { windowId: beside.windowId, index: beside.index + 1 }),
  });
}
