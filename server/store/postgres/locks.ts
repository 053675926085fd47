/** "rail" in ASCII, to keep clear of other programs' advisory locks. */
const family = 0x7261696c;

/** Statements that wait for a lock and hold it until the transaction ends. */
export const locks = {
  /** The whole store, exclusively. This is what makes transactions run one at a time across hosts. */
  store: `select pg_advisory_xact_lock(${family}, 1)`,
  /** The whole store, shared with other claims. Row locks keep those apart. */
  claim: `select pg_advisory_xact_lock_shared(${family}, 1)`,
  /** For a claim that goes on to other work. Two that both asked for `store` would wait on each other. */
  afterClaim: `select pg_advisory_xact_lock(${family}, 2)`,
  migration: `select pg_advisory_xact_lock(${family}, 3)`,
};
