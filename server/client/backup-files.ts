import { json } from '../formats/json.ts';
import { Backup, downloadPath, uploadPath } from '../plugins/backups/contracts.ts';
import { bind } from '../schema/bind.ts';
import { readRefusal } from './responses.ts';

/** Takes a path on the host. */
type Send = (path: string, init: RequestInit) => Promise<Response>;

async function exchange(send: Send, path: string, init: RequestInit = {}): Promise<Response> {
  const response = await send(path, { ...init, headers: { Accept: 'application/json' } });
  if (response.ok) return response;
  const { status, statusText, headers } = response;
  const bytes = new Uint8Array(await response.arrayBuffer());
  throw await readRefusal({ status, statusText, headers, bytes, format: json });
}

/** Its body is the file. */
export const downloadBackup = (send: Send, name: string): Promise<Response> =>
  exchange(send, downloadPath(name));

export async function uploadBackup(send: Send, file: Blob | ReadableStream): Promise<Backup> {
  const response = await exchange(send, uploadPath, {
    method: 'POST',
    body: file,
    duplex: 'half',
  } as RequestInit);
  const { backup } = (await response.json()) as { backup: unknown };
  return bind(Backup.type, backup) as Backup;
}
