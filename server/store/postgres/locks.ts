/** "rail" in ASCII, to keep clear of other programs' advisory locks. */
const family = 0x7261696c;

/** Statements that wait for a lock and hold it until the transaction ends. */
export const locks = {
  /** The restaurant, alone. This is what makes transactions run one at a time across hosts. */
  restaurant: `select pg_advisory_xact_lock(${family}, 1)`,
  /** The restaurant, beside other pulls, from which row locks keep it apart. */
  pull: `select pg_advisory_xact_lock_shared(${family}, 1)`,
  /** For a pull that goes on to other work. Two that both asked for `restaurant` would wait on each other. */
  beyondPull: `select pg_advisory_xact_lock(${family}, 2)`,
  migration: `select pg_advisory_xact_lock(${family}, 3)`,
};
