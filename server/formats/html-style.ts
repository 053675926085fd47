export const style = `
:root{color-scheme:light dark;--ink:#1c1f24;--soft:#5c6470;--line:#dde1e6;--page:#fff;--tint:#f5f6f8;--link:#0b57c2}
@media(prefers-color-scheme:dark){
:root{--ink:#e8eaed;--soft:#9ea6b2;--line:#333943;--page:#14171b;--tint:#1d2127;--link:#86b7ff}}
body{margin:0;font:15px/1.5 system-ui,sans-serif;color:var(--ink);background:var(--page)}
header{display:flex;flex-wrap:wrap;gap:4px 24px;align-items:baseline;justify-content:space-between;
padding:16px 24px;border-bottom:1px solid var(--line)}
h1{margin:0;font-size:20px}
main{padding:24px}
form{display:flex;flex-wrap:wrap;gap:12px;align-items:end;padding:16px 24px;border-bottom:1px solid var(--line);
background:var(--tint)}
label{display:block;font-size:13px;color:var(--soft)}
input,select,button{box-sizing:border-box;height:36px;padding:0 10px;border:1px solid var(--soft);border-radius:6px;
font:inherit;color:inherit;background:var(--page)}
input,select{width:190px}
button{padding:0 16px;border:0;font-weight:600;color:var(--page);background:var(--link);cursor:pointer}
nav,ul{display:flex;flex-wrap:wrap;gap:4px 16px;margin:0;padding:0;list-style:none}
ol{display:grid;grid-template-columns:minmax(0,1fr);gap:16px;margin:0;padding:0;list-style:none}
ol>li{padding:12px 16px;border:1px solid var(--line);border-radius:8px}
a{color:var(--link)}
dl{display:grid;grid-template-columns:max-content minmax(0,1fr);gap:2px 12px;margin:0}
main>dl{gap:10px 24px}
main>dl>dt:has(+dd>table),main>dl>dt:has(+dd>ol),main>dl>dd:has(>table),main>dl>dd:has(>ol){grid-column:1/-1}
dd{margin:0}
dd:has(>table){margin:4px 0;overflow-x:auto}
dd,td{white-space:pre-wrap}
dt,th,i{color:var(--soft)}
time,th{white-space:nowrap}
table{border:1px solid var(--line);border-collapse:collapse;font-variant-numeric:tabular-nums}
th{background:var(--tint);font-size:13px;font-weight:600;text-align:left}
th,td{padding:6px 12px;border-bottom:1px solid var(--line);vertical-align:top}
td dl{display:flex;flex-wrap:wrap;gap:0 6px;min-width:max-content}
td dl dd:not(:last-child){margin-right:8px}
td dl:has(dl,table){display:grid;column-gap:12px}
`;
