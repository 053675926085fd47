import { StoreUnavailable, type Warning } from '../store.ts';
import { codeOf } from './disk.ts';

const isFull = (error: unknown): boolean => ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(codeOf(error));

/** Why a file could not be written, without its path. */
export const reasonFor = (error: unknown): string =>
  isFull(error) ? 'the disk is full' : `the disk reported an error (${codeOf(error) || 'unknown'})`;

export const remedyFor = (error: unknown): string =>
  isFull(error)
    ? 'Free some space on the host’s disk.'
    : 'Check the host’s disk and the permissions of the data folder.';

export const notSaved = (cause: unknown): StoreUnavailable =>
  cause instanceof StoreUnavailable
    ? cause
    : new StoreUnavailable(`Nothing was saved, because ${reasonFor(cause)}. Try again shortly.`, { cause });

export const cannotWrite = (error: unknown): Warning => ({
  problem: `Orders and tickets cannot be saved, because ${reasonFor(error)}.`,
  advice: `${remedyFor(error)} Service resumes by itself.`,
});

export const cannotSnapshot = (error: unknown): Warning => ({
  problem: `The data files cannot be compacted, because ${reasonFor(error)}. Nothing is lost.`,
  advice: remedyFor(error),
});
