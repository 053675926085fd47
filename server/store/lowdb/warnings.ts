import type { Warning } from '../driver.ts';
import { StoreUnavailable } from '../errors.ts';
import { reasonFor, remedyFor } from '../files/reasons.ts';

export const notSaved = (cause: unknown): StoreUnavailable =>
  cause instanceof StoreUnavailable
    ? cause
    : new StoreUnavailable(`Nothing was saved, because ${reasonFor(cause)}. Try again shortly.`, { cause });

export const cannotWrite = (error: unknown): Warning => ({
  problem: `Changes cannot be saved, because ${reasonFor(error)}.`,
  advice: `${remedyFor(error)} Service resumes by itself.`,
});

export const cannotSnapshot = (error: unknown): Warning => ({
  problem: `The data files cannot be compacted, because ${reasonFor(error)}. Nothing is lost.`,
  advice: remedyFor(error),
});
