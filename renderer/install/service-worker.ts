// Keeps the files of the pad, and never its data. The build puts `version` and `files` in front of this.

declare const version: string;
declare const files: readonly string[];

// TypeScript cannot load the types of a worker beside those of a page.
interface WorkerEvent {
  readonly request: Request;
  waitUntil(work: Promise<void>): void;
  respondWith(response: Promise<Response>): void;
}
declare const self: {
  readonly clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

const page = '/waiter';
const prefix = 'ticketrail.pad.';
const cacheName = prefix + version;
const patienceMs = 3000;

/** All or nothing, so that the kept page never asks for a file that is not kept. */
async function keepFiles(): Promise<void> {
  const cache = await caches.open(cacheName);
  await cache.addAll([page, ...files]);
  await self.skipWaiting();
}

async function dropOlderFiles(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
  await Promise.all(older.map((name) => caches.delete(name)));
  await self.clients.claim();
}

const kept = (path: string): Promise<Response | undefined> =>
  caches.match(path, { cacheName, ignoreVary: true });

/** The host's page comes first, so that a pad is up to date whenever it can be. */
async function openPage(request: Request): Promise<Response> {
  const asked = fetch(request);
  const silence = new Promise<undefined>((resolve) => setTimeout(resolve, patienceMs));
  const answer = await Promise.race([asked, silence]).catch(() => undefined);
  // A proxy answers 502 for a host that is away.
  return answer && answer.status < 500 ? answer : ((await kept(page)) ?? asked);
}

self.addEventListener('install', (event) => event.waitUntil(keepFiles()));

self.addEventListener('activate', (event) => event.waitUntil(dropOlderFiles()));

self.addEventListener('fetch', (event) => {
  const { request } = event;
  const { pathname } = new URL(request.url);
  if (request.mode === 'navigate' && pathname.replace(/\/$/, '') === page)
    event.respondWith(openPage(request));
  else if (files.includes(pathname)) event.respondWith(kept(pathname).then((file) => file ?? fetch(request)));
});

export {};
