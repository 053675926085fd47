import { load } from './load.js';

export const quantile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Runs every contender once a round, in an order that turns about, and gives each one's results. */
export async function alternate(rounds, contenders) {
  const names = Object.keys(contenders);
  const results = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++)
    for (const name of round % 2 ? names.toReversed() : names) results[name].push(await contenders[name]());
  return results;
}

export async function repeat(rounds, round) {
  const results = [];
  while (results.length < rounds) results.push(await round());
  return results;
}

/** In milliseconds. */
export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Requests a second once the compiler, which shares the server's core, has done its work. */
export async function rate(ports, work, seconds = 3) {
  await load(ports, work, { seconds: 6 });
  return load(ports, work, { seconds });
}

/** A row of the report: `ours` divided by `theirs`, round by round. */
export const ratio = (work, ours, theirs, { unit = '/s', ...target } = {}) => ({
  work,
  values: ours.map((value, round) => value / theirs[round]),
  suffix: 'x',
  basis: [ours, theirs].map((side) => `${short(median(side))}${unit}`).join(' against '),
  ...target,
});

export const column = (results, name) => results.map((result) => result[name]);

export const short = (value) => value.toLocaleString('en', { maximumSignificantDigits: value < 1 ? 2 : 3 });
