/** "rail" in ASCII, to keep clear of other programs' advisory locks. */
const family = 0x7261696c;

/** Statements that wait for a lock, or give one up. */
export const locks = {
  /** The whole store, until the transaction ends. This is what makes transactions run one at a time across hosts. */
  store: `select pg_advisory_xact_lock(${family}, 1)`,
  /** The same lock, but held across commits until `release` or the end of the connection. */
  hold: `select pg_advisory_lock(${family}, 1)`,
  release: `select pg_advisory_unlock(${family}, 1)`,
  migration: `select pg_advisory_xact_lock(${family}, 3)`,
};
