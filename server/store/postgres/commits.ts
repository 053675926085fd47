import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Change, RESET } from '../driver.ts';
import { StoreUnavailable } from '../errors.ts';
import { type Connections, type Session, unreachable } from './connections.ts';
import { channel, type Feed, toNotifications, withinDeadline } from './feed.ts';
import { locks } from './locks.ts';

const inquiryMs = 10_000;

const recordAndNotify = `with recorded as (insert into commits (id) values ($1))
  select pg_notify('${channel}', piece) from unnest($2::text[]) as piece`;

/** Commits, tells every host, and finds out what happened when the database's answer is lost. */
export class Commits {
  readonly #connections: Connections;
  readonly #feed: Feed;

  constructor(connections: Connections, feed: Feed) {
    this.#connections = connections;
    this.#feed = feed;
  }

  /** `session` must hold the store's lock. Resolves when the commit is durable, and `announced` when listeners have it. */
  async commit(
    session: Session,
    changes: readonly Change[],
    statement = 'commit',
  ): Promise<{ announced: Promise<void> }> {
    const id = randomUUID();
    await session.query(recordAndNotify, [id, toNotifications(id, changes)]);
    const heard = this.#feed.expect(id);
    try {
      await session.query(statement).catch((error: unknown) => this.#inquire(id, error));
    } catch (error) {
      this.#feed.forget(id);
      throw error;
    }
    return { announced: this.#announce(heard, changes).finally(() => this.#feed.forget(id)) };
  }

  /** Steps in if the feed does not bring the changes. */
  async #announce(heard: Promise<boolean>, changes: readonly Change[]): Promise<void> {
    const isHeard = await withinDeadline(heard);
    if (isHeard) return;
    if (isHeard === undefined) this.#feed.distrust();
    // Once the feed is back, later changes may have been announced, and these must not follow them.
    this.#feed.announce(this.#feed.live ? [RESET] : changes);
  }

  /** Returns if the commit took effect after all. */
  async #inquire(id: string, cause: unknown): Promise<void> {
    const deadline = performance.now() + inquiryMs;
    do {
      const stored = await this.#isStored(id).catch(() => undefined);
      if (stored) return;
      if (stored === false) throw unreachable(cause);
      await sleep(100);
    } while (performance.now() < deadline);
    throw new StoreUnavailable(
      'The database was lost while this was being saved, so it may or may not be stored. Check before sending it again, or retry with the same Idempotency-Key.',
      { cause },
    );
  }

  /** Asks a table rather than `pg_xact_status`, because transaction ids can be given again after a crash. */
  #isStored(id: string): Promise<boolean> {
    return this.#connections.use('bulk', async (session) => {
      // The lock is granted only when the transaction in doubt has ended, one way or the other.
      await session.query(locks.store);
      return (await session.query('select from commits where id = $1', [id])).length > 0;
    });
  }
}
