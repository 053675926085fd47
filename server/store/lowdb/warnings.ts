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

export const filesReplaced: Warning = {
  problem:
    'Another program replaced the data files while the host was running. The host has written its own again.',
  advice: 'Keep the data folder out of sync tools. The other files are kept in its set-aside folder.',
};

export const takenOver: Warning = {
  problem: 'Another Ticketrail has written to the data folder, so this one saves nothing more.',
  advice: 'Quit both and start one. What this one held is in its newest backup.',
};

export const bytesDropped = (count: number): Warning => ({
  problem: `The host did not stop cleanly, and the last ${count} bytes of its journal were unreadable.`,
  advice:
    'Check that the last changes before the stop are there. The bytes are kept in the set-aside folder of the data folder.',
});

export const fellBehind: Warning = {
  problem: 'The stored data is older than it was before this start, so the latest changes are missing.',
  advice:
    'Enter them again, or restore the newest backup, and check Devices for one that you had revoked. Ids and numbers have skipped ahead, so none is given twice.',
};
