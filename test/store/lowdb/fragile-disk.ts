import { basename, dirname } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';

export const failure = (code) => Object.assign(new Error(`${code}: simulated`), { code });

/** A file or folder: what is on the platter, the changes that wait in the cache, and what a reader sees. */
class Node {
  waiting = [];

  constructor(content) {
    this.synced = this.seen = content;
  }

  change(change) {
    this.waiting.push(change);
    this.seen = change(this.seen);
  }

  sync() {
    this.synced = this.seen;
    this.waiting = [];
  }

  /** `fate` says of each waiting change whether it is 'kept', 'lost', 'cut' or 'holed'. */
  afterPowerCut(fate) {
    let content = this.synced;
    for (const change of this.waiting) {
      const chosen = fate();
      if (chosen !== 'lost') content = change(content, chosen);
    }
    if (Buffer.isBuffer(content)) return new Node(content);
    return new Node(new Map([...content].map(([name, node]) => [name, node.afterPowerCut(fate)])));
  }
}

const resized = (bytes, length) => Buffer.concat([bytes], length);

const written = (bytes, position) => (content, fate) => {
  const part = fate === 'cut' ? bytes.subarray(0, bytes.length >> 1) : bytes;
  const result = resized(content, Math.max(content.length, position + part.length));
  part.copy(result, position);
  return fate === 'holed' ? result.fill(0, position, position + (bytes.length >> 2)) : result;
};

const linked = (links) => (entries) =>
  new Map([...new Map([...entries, ...Object.entries(links)])].filter(([, node]) => node));

/**
 * A `Disk` in memory that promises no more than POSIX does: whatever was not synced may be lost or torn, in any order.
 * `before(step)` hears of each step, such as "sync /data/store/journal-1.jsonl". It may throw, or give 'skip'.
 */
export class FragileDisk {
  before = () => undefined;

  constructor(root = new Node(new Map())) {
    this.root = root;
  }

  afterPowerCut(fate) {
    return new FragileDisk(this.root.afterPowerCut(fate));
  }

  /** The same files, cache and all, as the next process finds them after this one was killed. */
  afterKill() {
    this.before = () => new Promise(() => undefined);
    return new FragileDisk(this.root);
  }

  async open(path, flags) {
    await this.#step('open', path, () => flags === 'w' && this.#link(path, new Node(Buffer.alloc(0))));
    const node = this.#find(path);
    return {
      // In two halves, since a write that fails may have been done in part.
      write: async (bytes, position) => {
        const half = bytes.length >> 1;
        await this.#step('write', path, () => node.change(written(bytes.subarray(0, half), position)));
        await this.#step('write', path, () => node.change(written(bytes.subarray(half), position + half)));
      },
      truncate: (length) =>
        this.#step('truncate', path, () => node.change((bytes) => resized(bytes, length))),
      sync: () => this.#step('sync', path, () => node.sync()),
      close: async () => undefined,
    };
  }

  async *read(path) {
    yield this.#find(path).seen;
  }

  async list(folder) {
    return [...this.#find(folder).seen.keys()];
  }

  rename(from, to) {
    return this.#step('rename', from, () => {
      const links = { [basename(from)]: undefined, [basename(to)]: this.#find(from) };
      this.#find(dirname(from)).change(linked(links));
    });
  }

  remove(path) {
    return this.#step('remove', path, () => this.#link(path, undefined));
  }

  async makeFolder(folder) {
    if (folder === dirname(folder)) return undefined;
    const outermost = await this.makeFolder(dirname(folder));
    if (this.#find(dirname(folder)).seen.has(basename(folder))) return outermost;
    await this.#step('mkdir', folder, () => this.#link(folder, new Node(new Map())));
    return outermost ?? folder;
  }

  syncFolder(folder) {
    return this.#step('sync', folder, () => this.#find(folder).sync());
  }

  async #step(verb, path, act) {
    await nextTurn();
    if ((await Promise.resolve(this.before(`${verb} ${path.replaceAll('\\', '/')}`))) !== 'skip') act();
  }

  #link(path, node) {
    this.#find(dirname(path)).change(linked({ [basename(path)]: node }));
  }

  #find(path) {
    const node = path === dirname(path) ? this.root : this.#find(dirname(path)).seen.get(basename(path));
    if (!node) throw failure('ENOENT');
    return node;
  }
}
