/** The reader's settings, as they are kept in `chrome.storage.local`. */

/** @typedef {typeof MODES[number]} Mode */
/** @typedef {{name: string, key: string, fingerprint: string}} PinnedKey */

/**
 * @typedef {object} Settings
 * @property {Mode} mode
 * @property {Record<string, Mode>} sites Modes that override the usual one, by host name.
 * @property {string} doh Empty for the core's default resolver.
 * @property {string} registry Empty for none.
 * @property {PinnedKey[]} keys
 */

export const MODES = /** @type {const} */ (["automatic", "everything", "demand"]);

/** Format 1 held only `doh`, with or without a `version`. */
const VERSION = 2;

/**
 * Reads any format. What is missing or damaged has its default.
 *
 * @returns {Promise<Settings>}
 */
export async function loadSettings() {
  const { mode, sites, doh, registry, keys } = await chrome.storage.local.get(null);
  return {
    mode: modeNamed(mode) ?? "automatic",
    sites: Object.fromEntries(Object.entries(sites ?? {}).filter(([, own]) => modeNamed(own))),
    doh: typeof doh === "string" ? doh : "",
    registry: typeof registry === "string" ? registry : "",
    keys: Array.isArray(keys) ? keys.filter((pinned) => typeof pinned?.key === "string") : [],
  };
}

/** @param {Partial<Settings>} change */
export async function saveSettings(change) {
  await migrateSettings();
  await chrome.storage.local.set(change);
}

/** Leaves a newer format as it is, for the version that wrote it. */
export async function migrateSettings() {
  const { version } = await chrome.storage.local.get("version");
  if (!(Number(version) >= VERSION)) {
    // The members of format 1 keep their names and meaning, and the new ones may be absent.
    await chrome.storage.local.set({ version: VERSION });
  }
}

/**
 * @param {string} host
 * @param {Mode | undefined} mode None, to follow the usual mode again.
 */
export async function saveSiteMode(host, mode) {
  const others = Object.entries((await loadSettings()).sites).filter(([name]) => name !== host);
  await saveSettings({ sites: Object.fromEntries(mode ? [...others, [host, mode]] : others) });
}

/**
 * @param {Settings} settings
 * @param {string} url
 */
export function modeAt({ mode, sites }, url) {
  return modeNamed(sites[URL.parse(url)?.hostname ?? ""]) ?? mode;
}

/** @param {unknown} name */
export function modeNamed(name) {
  return MODES.find((mode) => mode === name);
}
