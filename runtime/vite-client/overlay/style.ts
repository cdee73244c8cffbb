/** `.dock` is the floating button while the panel is closed. `data-side` makes it the open panel. */
const STYLE = `
  :host { all: initial !important; display: contents !important; }
  @media print { :host { display: none !important; } }
  * { box-sizing: border-box; }
  [hidden] { display: none !important; }
  dialog { all: unset; display: contents; }
  dialog[open] { display: block; position: fixed; }
  dialog::backdrop { background: none; }
  .layer {
    all: unset; position: fixed; inset: 0; pointer-events: none;
    color: #fff; font: 600 12px/16px system-ui, sans-serif;
  }
  .layer::backdrop { display: none; }

  .dock { position: absolute; display: flex; flex-direction: column; pointer-events: auto; }
  .bar { display: flex; align-items: center; background: #1f6f4a; white-space: nowrap; }
  button {
    height: 24px; padding: 0 10px; border: 0; background: none; color: inherit; font: inherit;
    cursor: pointer; touch-action: none;
  }
  button:focus-visible { outline: 2px solid #fff; outline-offset: -3px; }
  .icon { display: grid; place-content: center; width: 26px; padding: 0; }
  .icon:hover, [aria-pressed=true] { background: #0005; }
  .cross::before { content: '×'; font-size: 16px; font-weight: 400; }
  .side::before { content: ''; box-sizing: border-box; width: 14px; height: 12px; border: 1px solid; border-radius: 2px; }
  .left::before { border-left-width: 5px; }
  .bottom::before { border-bottom-width: 5px; }
  .right::before { border-right-width: 5px; }
  .tools { display: flex; flex: 1; align-items: center; min-width: 0; font-weight: 400; }
  kbd { flex: 1; overflow: hidden; font: inherit; text-overflow: ellipsis; }

  .dock:not([data-side]) {
    left: calc(10px + var(--x) * (100% - 20px)); top: calc(10px + var(--y) * (100% - 20px));
    translate: calc(var(--x) * -100%) calc(var(--y) * -100%);
  }
  .dock:not([data-side]) .bar { border-radius: 12px; box-shadow: 0 0 0 1px #fff5, 0 1px 4px #0005; }
  .hide.icon {
    position: absolute; top: -9px; right: -9px; width: 18px; height: 18px; border-radius: 50%;
    background: #333; box-shadow: 0 0 0 1px #fff8; opacity: 0; pointer-events: none;
  }
  .dock:hover .hide, .hide:focus-visible { opacity: 1; pointer-events: auto; }
  .note { padding: 4px 10px; }

  .room, [data-side=bottom] { height: clamp(150px, var(--height) * 100vh, 100vh - 16px); }
  [data-side=bottom] { inset: auto 0 0; }
  [data-side=left], [data-side=right] { inset-block: 0; width: min(max(320px, var(--width) * 100%), 100% - 16px); }
  [data-side=left] { left: 0; border-right: 2px solid #1f6f4a; }
  [data-side=right] { right: 0; border-left: 2px solid #1f6f4a; }
  .edge { position: absolute; inset-block: 0; width: 8px; height: 100%; padding: 0; cursor: ew-resize; }
  [data-side=left] .edge { right: -6px; }
  [data-side=right] .edge { left: -6px; }
  [data-side=bottom] .edge { inset: -4px 0 auto; width: 100%; height: 8px; cursor: ns-resize; }
  iframe { flex: 1; width: 100%; min-height: 0; border: 0; background: Canvas; }
`

/** A policy that forbids inline styles allows a sheet made by script. */
export function styleSheet(): CSSStyleSheet {
  const sheet = new CSSStyleSheet()
  sheet.replaceSync(STYLE)
  return sheet
}
