/** What `<colophon-badge>` draws. A claim's words become text nodes, and never markup or links. */

import { icon, LOOKS, leadClaim } from "./looks.js";

/** @import { Badge, Claim, Report } from "./colophon.js" */

/**
 * @typedef {object} Verdict
 * @property {Badge} badge
 * @property {string} headline
 * @property {string} summary
 */

const OWN_DISPLAY =
  "This page ran the check and drew the result itself, and a page can show anything. To be sure," +
  " check with the Colophon extension.";
const NO_CLAIM = "No claim was found. That says nothing for or against it.";
const PROTOCOLS = { arr: "ARR", arp: "ARP", aioschema: "AIOSchema", peac: "PEAC", atpe: "ATPE" };
const SOURCES = {
  embedded: "in the file",
  sidecar: "beside the file",
  header: "in the headers",
  meta: "in meta tags",
  "json-ld": "in the page",
  robots: "in robots.txt",
  "well-known": "on the site",
  link: "at a linked address",
  body: "the file itself",
  registry: "in a registry",
};

/**
 * The badge and the card that it opens; nothing if there is no claim.
 *
 * @param {Report | string} subject A report, or why there is none.
 */
export function badgeOf(subject) {
  const verdict = verdictOf(subject);
  if (!verdict) {
    return [];
  }
  const { word } = LOOKS[verdict.badge];
  const button = make("button", "badge", mark(verdict.badge), word);
  button.type = "button";
  button.part.add("badge");
  button.dataset.badge = verdict.badge;
  button.style.background = LOOKS[verdict.badge].colour;
  button.setAttribute("aria-haspopup", "dialog");
  button.setAttribute("aria-label", `${word}: ${verdict.headline}. Checked by this page.`);
  const card = cardOf(subject);
  card.popover = "auto";
  card.tabIndex = -1;
  card.autofocus = true;
  card.setAttribute("role", "dialog");
  card.setAttribute("aria-label", verdict.headline);
  button.popoverTargetElement = card;
  // In a shadow root, Chromium does not hand the focus back by itself.
  card.addEventListener("beforetoggle", ({ newState }) => {
    if (newState === "closed" && card.matches(":focus-within")) {
      button.focus({ preventScroll: true });
    }
  });
  return [button, card];
}

/** @param {Report | string} subject A report, or why there is none. */
export function cardOf(subject) {
  const verdict = verdictOf(subject);
  const card = make("div", "card");
  card.part.add("card");
  card.lang = "en";
  if (verdict) {
    const seal = make("span", "seal", mark(verdict.badge));
    seal.style.background = LOOKS[verdict.badge].colour;
    card.append(make("p", "headline", seal, verdict.headline), make("p", "", verdict.summary));
  } else {
    card.append(make("p", "", NO_CLAIM));
  }
  if (typeof subject !== "string") {
    const lead = leadOf(subject);
    const claims = subject.claims.filter((claim) => isShown(claim, subject));
    card.append(
      ...(lead ? statementsOf(lead) : []),
      ...notes([subject.contentCredentials ?? [], subject.warnings].flat()),
      make("div", "claims", ...claims.map(rowOf)),
    );
  }
  card.append(make("p", "own", OWN_DISPLAY));
  return card;
}

/**
 * @param {Report | string} subject
 * @returns {Verdict | undefined}
 */
function verdictOf(subject) {
  const summary = typeof subject === "string" ? subject : subject.error;
  if (summary !== undefined) {
    return { badge: "unverified", headline: "Could not be checked", summary };
  }
  return leadOf(/** @type {Report} */ (subject));
}

/**
 * What a site says of itself proves nothing about a file on it.
 *
 * @param {Report} report
 */
function leadOf(report) {
  const site = report.kind === "page" ? leadClaim(report, "site") : undefined;
  return leadClaim(report, "resource") ?? site;
}

/**
 * @param {Claim} claim
 * @param {Report} report
 */
function isShown(claim, report) {
  return report.kind === "page" || claim.binding !== "site" || claim.source === "body";
}

/** @param {Claim} claim */
function statementsOf({ statements, signer, binding }) {
  const list = make("dl", "");
  for (const [label, value] of Object.entries(statements)) {
    list.append(make("dt", "", label), make("dd", "", make("bdi", "", value)));
  }
  const who = signer.level === "none" ? "Without proof, the claim says" : "The signer says";
  const about = binding === "similar" || binding === "mismatch" ? " of the original" : "";
  return list.hasChildNodes() ? [make("div", "says", make("p", "", who + about), list)] : [];
}

/** @param {Claim} claim */
function rowOf(claim) {
  const name = make("b", "", PROTOCOLS[claim.protocol] ?? claim.protocol);
  const where = make("span", "where", SOURCES[claim.source] ?? claim.source);
  const state = make("span", "state", mark(claim.badge), LOOKS[claim.badge].word);
  const checks = claim.checks.map(({ name, outcome, detail }) => {
    const label = make("b", "name", name.replaceAll("_", " "));
    return make("li", "", label, make("b", outcome, outcome), make("span", "", detail));
  });
  return make(
    "details",
    "",
    make("summary", "", name, where, state),
    make("ul", "", ...checks),
    ...notes(claim.warnings),
  );
}

/** @param {string[]} sentences */
function notes(sentences) {
  return sentences.map((sentence) => make("p", "note", sentence));
}

/** @param {Badge} badge */
function mark(badge) {
  return icon(LOOKS[badge].path);
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
function make(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

const STYLES = `
:host { display: block; min-height: 28px; }
:host([hidden]) { display: none; }
* { box-sizing: border-box; }
p, dl, dd, ul { margin: 0; padding: 0; }
svg { flex: none; width: 16px; height: 16px; fill: none; stroke: currentColor; stroke-width: 1.8; stroke-linecap: round; stroke-linejoin: round; }
.badge {
  anchor-name: --badge; display: flex; gap: 5px; align-items: center; width: max-content; height: 28px; padding: 0 11px 0 8px;
  border: 1.5px solid #fff; border-radius: 14px; color: #fff; font: 600 12px/1 system-ui, sans-serif; cursor: pointer;
}
.badge:hover { filter: brightness(1.12); }
.badge:focus-visible { outline: 2px solid #111; box-shadow: 0 0 0 4px #fff; }
.card {
  all: initial; box-sizing: border-box; display: block; direction: ltr; overflow-wrap: anywhere;
  --faint: light-dark(#555c6a, #b0b7c3); --line: light-dark(#dcdad3, #414855);
  padding: 14px 16px; border: 1px solid var(--line); border-radius: 12px; color-scheme: inherit;
  background: light-dark(#fff, #1c2028); color: light-dark(#1d2330, #eceef2); font: 14px/1.45 system-ui, sans-serif;
}
.card > :not(:first-child, :empty) { margin-top: 10px; }
.card[popover] {
  position: fixed; inset: 0; margin: auto; width: min(380px, 100vw - 16px); height: fit-content; max-height: min(520px, 100vh - 16px);
  overflow: auto; overscroll-behavior: contain; box-shadow: 0 8px 28px #0004;
}
.card[popover]:not(:popover-open) { display: none; }
@media (min-width: 600px) {
  @supports (position-area: bottom) {
    .card[popover] {
      position-anchor: --badge; position-area: bottom span-right; margin: 6px 0;
      position-try-fallbacks: flip-inline, flip-block, flip-block flip-inline, right span-all, left span-all, span-all;
    }
  }
}
.headline { display: flex; gap: 9px; align-items: center; font-size: 15px; font-weight: 600; }
.seal { flex: none; display: grid; place-items: center; width: 26px; height: 26px; border-radius: 50%; color: #fff; }
.says, .note { padding: 8px 10px; border-radius: 8px; font-size: 13px; }
.says { background: light-dark(#f4f3ef, #272c36); overflow: hidden; }
.says p { color: var(--faint); font-weight: 600; }
.note { background: light-dark(#fbf3df, #3a3220); }
dl { display: grid; grid-template-columns: fit-content(45%) 1fr; gap: 2px 12px; margin-top: 3px; }
dt, .where, .own, .skipped, li span { color: var(--faint); }
details { border-top: 1px solid var(--line); font-size: 13px; }
details:last-child { border-bottom: 1px solid var(--line); }
details > :not(summary) { margin-bottom: 8px; }
summary { display: flex; gap: 6px; align-items: center; padding: 6px 0; cursor: pointer; }
summary::before { content: ""; flex: none; width: 6px; height: 6px; margin: 0 4px 0 2px; border: solid var(--faint); border-width: 0 1.5px 1.5px 0; rotate: -45deg; }
[open] summary::before { rotate: 45deg; }
.state { display: flex; gap: 4px; align-items: center; margin-left: auto; white-space: nowrap; }
li { display: grid; grid-template-columns: 1fr auto; gap: 0 8px; margin: 0 0 5px 18px; }
li span { grid-column: 1 / -1; }
.name::first-letter { text-transform: uppercase; }
b { font-weight: 600; }
.passed { color: light-dark(#17753f, #6fd39a); }
.failed { color: light-dark(#b3261e, #ff9c94); }
.own { font-size: 12px; }
`;

/** @type {WeakMap<Document, CSSStyleSheet>} */
const sheets = new WeakMap();

/**
 * A constructed sheet, which no CSP blocks. Each document needs its own.
 *
 * @param {Document} owner
 */
export function sheet(owner) {
  let made = sheets.get(owner);
  if (!made) {
    made = new (owner.defaultView ?? globalThis).CSSStyleSheet();
    made.replaceSync(STYLES);
    sheets.set(owner, made);
  }
  return made;
}
