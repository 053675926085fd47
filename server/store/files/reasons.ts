import { codeOf } from './disk.ts';

// These reach anyone who asks for /health, so they name no path.

const isFull = (error: unknown): boolean => ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(codeOf(error));

/** Why a file could not be written. */
export function reasonFor(error: unknown): string {
  const code = codeOf(error) || 'unknown';
  if (isFull(error)) return 'the disk is full';
  return ['EACCES', 'EPERM'].includes(code)
    ? `access is denied (${code})`
    : `the disk reported an error (${code})`;
}

export const remedyFor = (error: unknown): string =>
  isFull(error)
    ? 'Free some space on the host’s disk.'
    : 'Check the host’s disk and the permissions of the data folder.';
