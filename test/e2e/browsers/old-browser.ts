import { compatData, lackedBy, partsOf } from '../../../build/old-browsers/support.js';

/** Everything that MDN says Safari 15.0 or Chrome 87 lacks, as a global or as an owner and its member. */
function newerApis() {
  const { api, javascript } = compatData();
  return [...partsOf(api), ...partsOf(javascript.builtins)].flatMap(([owner, feature]) => [
    ...partsOf(feature).flatMap(([member, part]) => (lackedBy(part) ? [[owner, member]] : [])),
    ...(lackedBy(feature) ? [['Window', owner]] : []),
  ]);
}

function remove(apis) {
  const special = { Window: window, TypedArray: Object.getPrototypeOf(Uint8Array) };
  // Every browser has iterators. Only their helpers are new.
  const isKept = (owner, member) => owner === 'Iterator' && member === '@@iterator';
  for (const [owner, member] of apis.filter((api) => !isKept(...api))) {
    const holder = special[owner] ?? window[owner];
    const name = member.replace(/_static$/, '');
    for (const place of [holder, holder?.prototype]) if (place) Reflect.deleteProperty(place, name);
  }
  const add = Reflect.get(EventTarget.prototype, 'addEventListener');
  EventTarget.prototype.addEventListener = function (type, listener, options) {
    const { capture, once, passive } = typeof options === 'object' ? (options ?? {}) : { capture: options };
    add.call(this, type, listener, { capture, once, passive });
  };
}

/** From their next load, the pages of this browser have only what both of the oldest browsers have. */
export const makeOld = (page) => page.context().addInitScript(remove, newerApis());
