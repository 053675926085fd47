import { compareFootprints } from '../footprint.js';
import { koa, ticketrail } from '../servers.js';

export const measure = (rounds) =>
  compareFootprints(rounds, {
    name: 'relative to bare Koa',
    ours: ticketrail,
    theirs: koa,
    start: 2.5,
    memory: 1.6,
  });
