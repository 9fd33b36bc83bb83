export const BADGE_FONT = "600 12px/1 system-ui, sans-serif";

/** The look of badges and the card. */
export const OVERLAY_STYLES = `
:host { all: initial !important; position: absolute !important; top: 0 !important; left: 0 !important; z-index: 2147483646 !important; }
@media print { :host { display: none !important; } }
[hidden] { display: none !important; }
.layer { width: 100px; height: 0; }
.raised { inset: 0 auto auto 0; margin: 0; padding: 0; border: 0; overflow: visible; background: none; }
.badge {
  position: absolute; top: 0; left: 0; translate: -100% 0; display: flex; gap: 5px; align-items: center;
  width: max-content; height: 28px; padding: 0 10px 0 7px;
  border: 1.5px solid #fff; border-radius: 14px; box-shadow: 0 1px 4px #0006; color: #fff;
  font: ${BADGE_FONT}; white-space: nowrap; cursor: pointer;
}
.badge.small { width: 28px; padding: 0; justify-content: center; }
.badge.small span { display: none; }
.badge:hover { filter: brightness(1.12); }
.badge:focus-visible { outline: 2px solid #111; box-shadow: 0 0 0 4px #fff; }
.card {
  position: fixed; inset: 0 auto auto 0; width: min(380px, 100vw - 16px); max-width: none; margin: 0; padding: 14px 16px 12px;
  overflow: auto; overscroll-behavior: contain; border: 1px solid var(--rule); border-radius: 12px;
  background: var(--paper); color: inherit; box-shadow: 0 8px 28px #0004; outline: none;
}
.card::backdrop { background: none; }
.card .headline { padding-inline-end: 28px; }
.colophon .close { position: absolute; top: 13px; inset-inline-end: 10px; display: grid; padding: 6px; border: 0; color: var(--faint); }
.card .foot { display: flex; gap: 12px; align-items: center; padding-top: 10px; border-top: 1px solid var(--rule); color: var(--faint); font-size: 12px; }
.card .verdict + .foot { margin-top: 12px; }
.card .foot button { margin-inline-start: auto; }
`;
