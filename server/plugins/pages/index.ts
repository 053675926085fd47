import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { withBasePath } from '../../formats/markup.ts';
import type { Call } from '../../host/call.ts';
import { compress, type Encoding, encodingFor } from '../../host/compression.ts';
import { HttpError } from '../../host/errors.ts';
import { endpoint, handle } from '../../host/handler.ts';
import type { Plugin } from '../../host/host.ts';
import { GetConsole } from './contracts.ts';

export interface PagesOptions {
  /** Where the built pages are. By default, where the package keeps them. */
  readonly folder?: string;
  /** Served beside the console, each with the permission that makes it a caller's home. The first that fits wins. */
  readonly screens?: Readonly<Record<string, string>>;
}

interface PageFile {
  readonly plain: Buffer;
  readonly compressed: Partial<Record<Encoding, Promise<Buffer>>>;
}

const guardHeaders = {
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; font-src 'self'; " +
    "connect-src 'self'; manifest-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'X-Frame-Options': 'DENY',
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'same-origin',
};

const compressible = ['.js', '.css', '.html', '.svg'];
const assetName = /^[\w-][\w.-]*\.\w+$/;
/** Every other name holds a hash of its content. */
const fixedName = /^service-worker\.js$|\.webmanifest$/;
const open = { access: 'public' };

/** Serves the console at `/console`. A page holds no data, so anyone may load it; its requests are guarded. */
export const pages =
  ({ folder, screens = {} }: PagesOptions = {}): Plugin =>
  (host) => {
    // Cached, since anyone may ask for them, and reading or compressing each time would take threads from the store.
    const assets = new Map<string, Promise<PageFile>>();
    const read = async (...path: string[]): Promise<PageFile> => ({
      plain: await readFile(join(folder ?? packaged(), ...path)),
      compressed: {},
    });
    const asset = (name: string): Promise<PageFile> => {
      const file = assets.get(name) ?? read('ui', name);
      assets.set(name, file);
      file.catch(() => assets.delete(name));
      return file;
    };

    /** A page that was built alone has a file of its own. */
    async function servePage(call: Call, name: string): Promise<void> {
      const page = await read(`${name}.html`)
        .catch(() => read('index.html'))
        .catch((cause: unknown) => {
          throw new HttpError(500, 'PagesNotBuilt', 'The pages are missing. Run npm run build.', { cause });
        });
      await send(call, { ...page, plain: placed(page.plain, call.basePath) }, '.html', 'no-cache');
    }

    // A page that is refused goes to /pair. These are wildcards so that a host's own /pair or /key comes first.
    const signInPages = [
      endpoint('GET /pair/{Rest*}', { ...open, summary: 'Pairs a browser, or leads it to /key' }, (call) =>
        host.operation('PairBrowser') ? servePage(call, 'pair') : call.ctx.redirect(`${call.basePath}/key`),
      ),
      endpoint('GET /key/{Rest*}', { ...open, summary: 'Asks for the key to the console' }, (call) =>
        servePage(call, 'key'),
      ),
    ];

    host.add(function pageService() {
      return [
        endpoint('GET /', { ...open, summary: 'Leads a browser to its page' }, (call) => {
          call.ctx.set('Cache-Control', 'no-store');
          call.ctx.redirect(call.basePath + homeOf(call, screens));
        }),

        ...['console', ...Object.keys(screens)].map((name) =>
          endpoint(`GET /${name}`, { ...open, summary: `The ${name} page` }, (call) => servePage(call, name)),
        ),

        ...('pair' in screens ? [] : signInPages),

        endpoint('GET /ui/{File}', { ...open, summary: "The pages' files" }, async (call, { File = '' }) => {
          const file = assetName.test(File) && (await asset(File).catch(() => undefined));
          if (!file) throw new HttpError(404, 'NotFound', 'The pages have no such file.');
          // A service worker may otherwise serve only the pages in its own folder.
          if (File === 'service-worker.js') call.ctx.set('Service-Worker-Allowed', '/');
          await send(
            call,
            file,
            extname(File),
            fixedName.test(File) ? 'no-cache' : 'public, max-age=31536000, immutable',
          );
        }),

        handle(GetConsole, () => ({
          Name: host.name,
          Operations: host.operations.map(({ message }) => message.name),
        })),
      ];
    });
  };

// Every bundle lies in a folder beside dist/renderer.
const packaged = (): string => fileURLToPath(new URL('../renderer', import.meta.url));

/** Tells the page's script where its host is. */
const placed = (page: Buffer, basePath: string): Buffer =>
  basePath
    ? Buffer.from(withBasePath(String(page), basePath).replace('<html', `<html data-base-path="${basePath}"`))
    : page;

function homeOf({ ctx, caller }: Call, screens: Readonly<Record<string, string>>): string {
  if (!ctx.get('Accept').includes('text/html')) return '/metadata';
  if (!caller) return 'pair' in screens ? '/pair' : '/console';
  if (caller.may('admin')) return '/console';
  return `/${Object.entries(screens).find(([, needed]) => caller.may(needed))?.[0] ?? 'console'}`;
}

async function send(call: Call, file: PageFile, type: string, caching: string): Promise<void> {
  const { ctx } = call;
  const encoding = compressible.includes(type) ? encodingFor(call) : undefined;
  ctx.set({ ...guardHeaders, 'Cache-Control': caching });
  ctx.vary('Accept-Encoding');
  if (encoding) ctx.set('Content-Encoding', encoding);
  ctx.type = type;
  ctx.body = encoding ? await (file.compressed[encoding] ??= compress(file.plain, encoding, 9)) : file.plain;
}
