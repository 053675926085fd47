export const style = `
:root { color-scheme: light dark; --bg: #f6f6f4; --surface: #fff; --sunken: #efefec; --border: #e2e2de;
  --text: #1c1d21; --muted: #5f6169; --accent: #3450c8; --accent-soft: #e9edfd;
  --ok: #17703c; --warn: #8a5200; --danger: #b92424; }
@media (prefers-color-scheme: dark) {
  :root { --bg: #131417; --surface: #1b1c20; --sunken: #25262b; --border: #2e3036;
    --text: #ececee; --muted: #a2a4ad; --accent: #9db0ff; --accent-soft: #232a4b;
    --ok: #62d18d; --warn: #f5bd54; --danger: #ff928a; }
}
* { box-sizing: border-box; }
body { margin: 0; font: 14px/1.5 system-ui, sans-serif; color: var(--text); background: var(--bg); }
main { max-width: 1240px; margin: auto; padding: 32px clamp(12px, 3vw, 32px) 64px; }
h1 { margin: 0; font-size: 26px; letter-spacing: -0.01em; overflow-wrap: anywhere; }
h2 { margin: 32px 0 10px; font-size: 17px; }
h3 { margin: 20px 0 8px; font-size: 14px; }
p { margin: 4px 0 12px; color: var(--muted); }
a { color: var(--accent); text-decoration: none; }
a:hover, p a { text-decoration: underline; }
code, pre, .verb { font: 12.5px/1.55 ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace; }
i { font-style: normal; color: var(--muted); }
small { display: block; font-size: 13px; font-weight: 400; color: var(--muted); }

.card, pre { margin: 0; overflow-x: auto; background: var(--surface); border: 1px solid var(--border); border-radius: 10px; }
pre { padding: 14px 16px; white-space: pre-wrap; overflow-wrap: anywhere; }
pre span { color: var(--muted); }
table { width: 100%; border-collapse: collapse; }
th, td { padding: 8px 14px; text-align: left; vertical-align: baseline; }
thead th { font-size: 12px; font-weight: 600; color: var(--muted); }
tbody th { font-weight: 600; }
tbody tr { border-top: 1px solid var(--border); }
:target { color: var(--accent); }

.listing table { min-width: 860px; table-layout: fixed; }
.listing thead th:nth-child(1) { width: 34%; }
.listing thead th:nth-child(2) { width: 31%; }
.listing thead th:nth-child(3) { width: 9%; }
.route { display: flex; align-items: baseline; overflow-wrap: anywhere; }
.verb { flex: 0 0 4.4em; font-weight: 700; color: var(--warn); }
[data-verb="GET"] { color: var(--ok); }
[data-verb="POST"], [data-verb="ANY"] { color: var(--accent); }
[data-verb="DELETE"] { color: var(--danger); }
.links { display: flex; flex-wrap: wrap; gap: 0 10px; font-size: 12.5px; }
.links a { padding: 3px 0; white-space: nowrap; }

.contents { margin-top: 16px; column-gap: 16px; }
.tabs { display: flex; flex-wrap: wrap; gap: 6px; margin: 16px 0 0; }
.tabs a { padding: 5px 12px; background: var(--surface); border: 1px solid var(--border); border-radius: 7px; }
.tabs a:hover { background: var(--sunken); text-decoration: none; }
.tabs a[aria-current] { font-weight: 600; background: var(--accent-soft); border-color: var(--accent); }
.halves { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 440px), 1fr)); gap: 0 32px; }
.halves section { min-width: 0; }
.fields table { table-layout: fixed; }
.fields th, .fields td { overflow-wrap: anywhere; }
.fields thead th:not(:last-child) { width: 29%; }
.routes { margin-top: 12px; padding: 12px 16px; }
`;
