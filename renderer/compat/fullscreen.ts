// An iPad before iOS 16.4 has all of this, but only under prefixed names.

type Prefixed = Record<string, unknown>;

const aliases = [
  [Document.prototype, 'fullscreenEnabled', 'webkitFullscreenEnabled'],
  [Document.prototype, 'fullscreenElement', 'webkitFullscreenElement'],
  [Document.prototype, 'exitFullscreen', 'webkitExitFullscreen'],
  [Element.prototype, 'requestFullscreen', 'webkitRequestFullscreen'],
] as const;

for (const [owner, name, prefixed] of aliases) {
  if (name in owner || !(prefixed in owner)) continue;
  Object.defineProperty(owner, name, {
    get(this: Prefixed) {
      return this[prefixed];
    },
  });
}
