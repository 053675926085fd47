import { Mutex, withTimeout } from 'async-mutex';
import type { History } from '../driver.ts';
import type { Commits } from './commits.ts';
import { type Connections, unreachable } from './connections.ts';
import { Group } from './group.ts';
import { locks } from './locks.ts';

const waitMs = 20_000;

/** Lets this host's transactions run one at a time, and puts those that wait together into one group. */
export class Writers {
  readonly #mutex = new Mutex();
  readonly #entrance = withTimeout(this.#mutex, waitMs, unreachable());
  #group: Group | undefined;

  constructor(
    private readonly connections: Connections,
    readonly histories: readonly History[],
    private readonly commits: Commits,
  ) {}

  /** Waits until the caller has the store to itself. It must then call `leave`. */
  async enter(): Promise<Group> {
    await this.#entrance.acquire();
    try {
      return this.#group?.isOpen ? this.#group : await this.#startGroup();
    } catch (error) {
      this.leave();
      throw error;
    }
  }

  leave(): void {
    this.#mutex.release();
  }

  async #startGroup(): Promise<Group> {
    const session = await this.connections.open('write');
    await session.query(`begin; ${locks.hold}`);
    const group = new Group(session, this.histories, this.commits);
    // The group ends after all that are waiting now. Later ones form the next, so other hosts get the lock in between.
    void this.#mutex.runExclusive(() => group.end());
    const earlier = this.#group;
    this.#group = group;
    if (earlier) await group.reads.repeat(earlier.reads);
    return group;
  }
}
