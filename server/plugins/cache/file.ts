import { randomUUID } from 'node:crypto';
import { mkdir, opendir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { refuseAddress } from './address.ts';
import { type DurableStore, durable } from './durable.ts';
import type { Connect } from './remote.ts';

/** The folder may hold other files, and a sweep must leave them. */
const ownFile = /^[\w.-]+%3A[\w-]+\.cache(\.[\w-]+\.tmp)?$/;
const abandonedMs = 60 * 60_000;

/** Gives nothing for a file that is missing, or that a power cut has left incomplete. */
async function read(file: string): Promise<{ text: string; expires: number } | undefined> {
  try {
    const text = await readFile(file, 'utf8');
    return { text, expires: Number((JSON.parse(text) as { expires?: number } | null)?.expires) };
  } catch (error) {
    if (error instanceof SyntaxError || (error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}

async function isSpent(file: string, now: number): Promise<boolean> {
  if (file.endsWith('.tmp')) return (await stat(file)).mtimeMs < now - abandonedMs;
  return !(Number((await read(file))?.expires) > now);
}

/** A file for each key, so that several processes can share the folder. keyv-file keeps one file for all. */
function folderStore(folder: string, signal: AbortSignal): DurableStore {
  const fileOf = (key: string): string => join(folder, `${encodeURIComponent(key)}.cache`);
  return {
    create: () => mkdir(folder, { recursive: true, mode: 0o700 }),
    get: async (key) => (await read(fileOf(key)))?.text,
    async set(key, text) {
      const draft = `${fileOf(key)}.${randomUUID()}.tmp`;
      try {
        await writeFile(draft, text, { mode: 0o600 });
        // A write that was given up on must not replace a later one.
        signal.throwIfAborted();
        await rename(draft, fileOf(key));
      } catch (error) {
        await rm(draft, { force: true });
        throw error;
      }
    },
    delete: (key) => rm(fileOf(key), { force: true }),
    async sweep(now) {
      for await (const { name } of await opendir(folder)) {
        if (signal.aborted) return;
        const file = join(folder, name);
        if (ownFile.test(name) && (await isSpent(file, now).catch(() => false)))
          await rm(file, { force: true });
      }
    },
  };
}

function folderOf(url: URL): string {
  try {
    if (url.pathname !== '/' && !url.hash) return fileURLToPath(url);
  } catch {
    // It names a host, as file://folder does.
  }
  return refuseAddress('file:///folder, with three slashes');
}

export function prepare(url: URL): Connect {
  const folder = folderOf(url);
  return durable((signal) => folderStore(folder, signal));
}
