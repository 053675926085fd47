import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Launch } from './launch.ts';

// On Windows and macOS the installer starts the new version, without our flags. An app that ran with --data or
// --store would come back on an empty restaurant, so its launch waits in a file.

const keptForMs = 60 * 60_000;

export function saveLaunch(file: string, launch: Launch): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, JSON.stringify({ savedAt: Date.now(), launch }), { mode: 0o600 });
}

/** Gives the saved launch once, and only to a start that has no flags of its own. */
export function takeSavedLaunch(file: string, argv: readonly string[]): Launch | undefined {
  try {
    const text = readFileSync(file, 'utf8');
    rmSync(file);
    const { savedAt, launch } = JSON.parse(text) as { savedAt: number; launch: Launch };
    const isBare = argv.slice(1).every((arg) => arg === '--updated');
    return isBare && Date.now() - savedAt < keptForMs ? { ...launch, isHidden: false } : undefined;
  } catch {
    return undefined;
  }
}
