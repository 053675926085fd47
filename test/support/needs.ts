import { installCommand } from '../../build/install-programs.js';
import { findProgram, programs } from '../../build/programs.js';

/**
 * Says why a test must be skipped, or nothing when it can run. CI provides everything and sets
 * REQUIRE_ALL_TESTS, which turns a skip into a failure.
 */
export function lacking(what, isPresent) {
  if (isPresent) return undefined;
  const reason = `needs ${what}, which this machine lacks`;
  if (process.env.REQUIRE_ALL_TESTS) throw new Error(`This test ${reason}.`);
  console.warn(`Skipping a test that ${reason}.`);
  return reason;
}

/** The same for a row of build/programs.js. */
export const lacks = (name) =>
  lacking(`${programs[name].title} (${installCommand(programs[name])})`, findProgram(name));
