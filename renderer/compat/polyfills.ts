// What Safari 15.0 or Chrome 87 lacks. The build reads this list, and fails on a use of anything else that they lack.
// They are written here because core-js, for the same few methods, adds 7 kB to every page.
import './abort-signal.ts';
import './fullscreen.ts';

type List = readonly unknown[];
type Test = (item: unknown, index: number, list: List) => unknown;

function provide(owner: object, name: string, value: unknown): void {
  if (!(name in owner)) Object.defineProperty(owner, name, { value, writable: true, configurable: true });
}

function positionIn({ length }: ArrayLike<unknown>, index: number): number {
  const whole = Math.trunc(index) || 0;
  return whole < 0 ? length + whole : whole;
}

function at(this: ArrayLike<unknown>, index: number): unknown {
  return this[positionIn(this, index)];
}

provide(Array.prototype, 'at', at);
provide(String.prototype, 'at', at);
provide(Object.getPrototypeOf(Uint8Array.prototype) as object, 'at', at);

provide(Array.prototype, 'findLastIndex', function (this: List, test: Test) {
  let index = this.length - 1;
  while (index >= 0 && !test(this[index], index, this)) index--;
  return index;
});

provide(Array.prototype, 'findLast', function (this: List, test: Test) {
  return this[this.findLastIndex(test)];
});

provide(Array.prototype, 'toReversed', function (this: List) {
  return [...this].reverse();
});

provide(Array.prototype, 'toSorted', function (this: List, compare?: (a: unknown, b: unknown) => number) {
  return [...this].sort(compare);
});

provide(Array.prototype, 'toSpliced', function (this: List, ...change: Parameters<unknown[]['splice']>) {
  const copy = [...this];
  copy.splice(...change);
  return copy;
});

provide(Array.prototype, 'with', function (this: List, index: number, item: unknown) {
  const position = positionIn(this, index);
  if (position < 0 || position >= this.length) throw new RangeError(`Invalid index: ${index}`);
  return this.toSpliced(position, 1, item);
});

provide(Object, 'hasOwn', (object: object, key: PropertyKey) =>
  Object.prototype.hasOwnProperty.call(object, key),
);
