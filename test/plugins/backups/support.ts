import { orderOf } from '../../support/restaurant.ts';

export const dayMs = 24 * 60 * 60_000;

export const placeOrder = async (host) => (await host.request('POST /orders', orderOf(1))).body.id;

export const orderIds = async (host) => (await host.request('GET /orders')).body.orders.map(({ id }) => id);

export const backUp = async (host) => (await host.request('POST /backups')).body.backup.name;

export const kindsOf = async (host) =>
  (await host.request('GET /backups')).body.backups.map(({ kind }) => kind);

export const download = async ({ url }, name) =>
  Buffer.from(await (await fetch(`${url}/backups/${name}/file`)).arrayBuffer());

export const upload = (host, bytes) =>
  host.request('POST /backups/upload', bytes, { 'Content-Type': 'application/octet-stream' });

/** Uploads the file and restores it. */
export const restoreFile = async (host, bytes) =>
  host.request(`POST /backups/${(await upload(host, bytes)).body.backup.name}/restore`);
