import { setTimeout as sleep } from 'node:timers/promises';
import { alternate, column, ratio } from './rounds.js';
import { using } from './servers.js';

// Past the upkeep that a host does soon after its start.
const settleMs = 5000;

const footprintOf = (start) => () =>
  using(start, async ({ startMs, megabytes }) => {
    await sleep(settleMs);
    return { startMs, megabytes: megabytes() };
  });

/** Start to first answer, and resident memory at rest, of one server relative to another. */
export async function compareFootprints(rounds, { name, ours, theirs, start, memory }) {
  const results = await alternate(rounds, { ours: footprintOf(ours), theirs: footprintOf(theirs) });
  const row = (what, field, unit, atMost) =>
    ratio(`${what} ${name}`, column(results.ours, field), column(results.theirs, field), { unit, atMost });
  return [row('Start-up time', 'startMs', ' ms', start), row('Memory at rest', 'megabytes', ' MiB', memory)];
}
