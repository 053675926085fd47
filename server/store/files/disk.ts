import { createReadStream } from 'node:fs';
import { mkdir, open, readdir, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export interface DiskFile {
  write(bytes: Buffer, position: number): Promise<void>;
  truncate(length: number): Promise<void>;
  sync(): Promise<void>;
  close(): Promise<void>;
}

/** All that the store asks of a file system, so that a test can cut the power under it. */
export interface Disk {
  /** `w` starts the file afresh; `r+` keeps what it holds. */
  open(path: string, flags: 'w' | 'r+'): Promise<DiskFile>;
  read(path: string): AsyncIterable<Buffer>;
  list(folder: string): Promise<string[]>;
  rename(from: string, to: string): Promise<void>;
  /** A file that is already gone is no error. */
  remove(path: string): Promise<void>;
  /** Also makes its parents. Gives the outermost folder that was missing, if any was. */
  makeFolder(folder: string): Promise<string | undefined>;
  syncFolder(folder: string): Promise<void>;
}

export const codeOf = (error: unknown): string =>
  error instanceof Error && 'code' in error ? String(error.code) : '';

export const ignore = (): void => {};

export const realDisk: Disk = {
  async open(path, flags) {
    const file = await open(path, flags, 0o600);
    return {
      async write(bytes, position) {
        // A disk that is nearly full takes part of a write and reports no error.
        for (let done = 0; done < bytes.length; ) {
          done += (await file.write(bytes, done, bytes.length - done, position + done)).bytesWritten;
        }
      },
      truncate: (length) => file.truncate(length),
      sync: () => file.datasync(),
      close: () => file.close(),
    };
  },
  read: (path) => createReadStream(path, { highWaterMark: 256 * 1024 }),
  list: (folder) => readdir(folder),
  rename,
  remove: (path) => rm(path, { force: true }),
  makeFolder: (folder) => mkdir(folder, { recursive: true, mode: 0o700 }),
  async syncFolder(folder) {
    // Windows cannot sync a folder, and some network file systems will not.
    if (process.platform === 'win32') return;
    const handle = await open(folder, 'r');
    try {
      await handle.sync();
    } catch (error) {
      if (!['EINVAL', 'ENOTSUP'].includes(codeOf(error))) throw error;
    } finally {
      await handle.close();
    }
  },
};

/** A folder that is not there holds nothing. */
export async function namesIn(disk: Disk, folder: string): Promise<string[]> {
  try {
    return await disk.list(folder);
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return [];
    throw error;
  }
}

export async function ensureFolder(disk: Disk, folder: string): Promise<void> {
  // One that is there already may have been made by an attempt that never got to sync it.
  const outermost = (await disk.makeFolder(folder)) ?? folder;
  for (let made = folder; made.length >= outermost.length && made !== dirname(made); made = dirname(made)) {
    await disk.syncFolder(dirname(made));
  }
}

/** On Windows, a virus scanner or an indexer that has a file open makes its rename fail for a moment. */
export async function renamePatiently(disk: Disk, from: string, to: string): Promise<void> {
  for (let pause = 10; ; pause *= 2) {
    try {
      return await disk.rename(from, to);
    } catch (error) {
      if (pause > 2000 || !['EPERM', 'EBUSY', 'EACCES'].includes(codeOf(error))) throw error;
      await sleep(pause);
    }
  }
}

export const DRAFT = '.draft';

type Chunks = Iterable<string | Buffer> | AsyncIterable<string | Buffer>;

async function fill(file: DiskFile, chunks: Chunks): Promise<number> {
  try {
    let length = 0;
    for await (const chunk of chunks) {
      const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
      await file.write(bytes, length);
      length += bytes.length;
    }
    await file.sync();
    return length;
  } finally {
    await file.close();
  }
}

/** Whenever the power fails, `path` is either as it was or complete. Gives its length. `check` may veto the draft. */
export async function writeAtomically(
  disk: Disk,
  path: string,
  chunks: Chunks,
  check?: (draft: string) => Promise<unknown>,
): Promise<number> {
  const draft = path + DRAFT;
  try {
    const length = await fill(await disk.open(draft, 'w'), chunks);
    await check?.(draft);
    await renamePatiently(disk, draft, path);
    await disk.syncFolder(dirname(path));
    return length;
  } catch (error) {
    await disk.remove(draft).catch(ignore);
    throw error;
  }
}
