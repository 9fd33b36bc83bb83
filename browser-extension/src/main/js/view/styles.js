/** The look of claims. It is a string because it goes into shadow roots under any page's CSP. */
export const CLAIM_STYLES = `
.colophon {
  --paper: #fff; --wash: #f4f3ef; --ink: #1d2330; --faint: #5a6170; --rule: #dfddd6;
  --good: #17753f; --bad: #b3261e; --notice: #fbf3df; --link: #2757a8; --edge: #858b97;
  color-scheme: light dark; color: var(--ink); font: 14px/1.45 system-ui, sans-serif; text-align: start; overflow-wrap: anywhere;
}
@media (prefers-color-scheme: dark) {
  .colophon {
    --paper: #1c2028; --wash: #272c36; --ink: #eceef2; --faint: #a9b0bd; --rule: #3a404c;
    --good: #6fd39a; --bad: #ff9c94; --notice: #3a3220; --link: #9dbcf5; --edge: #7b8394;
  }
}
.colophon * { box-sizing: border-box; }
.colophon p, .colophon dl, .colophon dd { margin: 0; }
.colophon svg {
  flex: none; width: 16px; height: 16px;
  fill: none; stroke: currentColor; stroke-width: 1.8; stroke-linecap: round; stroke-linejoin: round;
}
.verdict { display: grid; gap: 8px; }
.headline { display: flex; gap: 9px; align-items: center; font-size: 15px; }
.seal { flex: none; display: grid; place-items: center; width: 26px; height: 26px; border-radius: 50%; color: #fff; }
.statements { padding: 8px 10px; border-radius: 8px; background: var(--wash); font-size: 13px; }
.caption { color: var(--faint); font-size: 11px; font-weight: 600; letter-spacing: .05em; text-transform: uppercase; }
.colophon dl { display: grid; grid-template-columns: fit-content(40%) minmax(0, 1fr); gap: 3px 10px; overflow: hidden; font-size: 13px; }
.colophon dt, .colophon .silent { color: var(--faint); }
.colophon dt { min-width: 6.2em; }
.statements dl { padding-top: 3px; }
.verdict > dl { padding: 0 10px; }
.claim .statements { margin: 0 0 8px 18px; }
.colophon .verdict > .warning { margin: 0; }
.colophon .action {
  flex: none; padding: 5px 11px; border: 1px solid var(--edge); border-radius: 7px; background: none;
  color: var(--link); font: 600 13px/1.3 system-ui, sans-serif; cursor: pointer;
}
.colophon .action:hover { background: var(--wash); }
.colophon :is(.action, summary, a, input, select, textarea):focus-visible { outline: 2px solid var(--link); outline-offset: 1px; }
.colophon .claim summary:focus-visible { outline-offset: -2px; }
.claims { margin-top: 10px; font-size: 13px; }
.claim { border-top: 1px solid var(--rule); }
.claim summary { display: flex; gap: 8px; align-items: center; margin: 0 -5px; padding: 6px 5px; cursor: pointer; list-style: none; }
.claim summary::before {
  content: ""; width: 6px; height: 6px; margin: 0 3px; border: solid var(--faint); border-width: 0 1.5px 1.5px 0; rotate: -45deg;
}
.claim[open] summary::before { rotate: 45deg; }
.where, .key { color: var(--faint); }
.status { margin-inline-start: auto; white-space: nowrap; }
.status::before {
  content: ""; display: inline-block; width: 8px; height: 8px; margin-inline-end: 6px; border-radius: 50%; background: var(--mark);
}
.checks { display: grid; gap: 4px; margin: 0; padding: 0 0 8px 18px; list-style: none; }
.checks li { position: relative; display: flex; gap: 6px; }
.checks svg { margin-top: 1px; color: var(--faint); }
.checks .passed svg { color: var(--good); }
.checks .failed svg { color: var(--bad); }
.checks b { font-weight: 600; }
.colophon .warning { margin: 0 0 8px; padding: 6px 9px; border-radius: 6px; background: var(--notice); font-size: 13px; }
.colophon .claim .warning { margin-inline-start: 18px; }
.colophon .key { padding: 0 0 8px 18px; font: 11px/1.4 ui-monospace, monospace; }
.unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }
`;
