import { readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, extname, isAbsolute, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { runInThisContext } from 'node:vm';
import { transform } from 'sucrase';

// Node's own loader can neither read TypeScript on every supported version nor forget a file for a reload.
// Sucrase is plain JavaScript, and keeps each statement on its line, so stack traces need no source map.

interface Module {
  exports: unknown;
}

const endings = ['', '.ts', '.js', '.mts', '.mjs', '.json', '/index.ts', '/index.js'];
const maxFileBytes = 16 * 1024 * 1024;

/** Changes whenever the file does. Empty if there is no such file. */
function versionOf(file: string): string {
  try {
    const stats = statSync(file);
    return stats.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : '';
  } catch {
    return '';
  }
}

/** One reading of a service's file and of the files that it imports by a path. */
export class ModuleGraph {
  /** Includes the files that were looked for in vain, since creating one calls for a reload too. */
  private readonly versions = new Map<string, string>();
  private readonly modules = new Map<string, Module>();

  constructor(
    private readonly entry: string,
    /** Replace the packages and Node's modules of the same names. */
    private readonly packages: Readonly<Record<string, object>>,
    /** Replace the globals of the same names. */
    private readonly globals: Readonly<Record<string, unknown>>,
  ) {}

  get hasChanged(): boolean {
    return [...this.versions].some(([file, version]) => versionOf(file) !== version);
  }

  /** Runs the entry, which alone may use top-level await, and gives its default export. */
  async run(): Promise<unknown> {
    if (!this.exists(this.entry)) throw new Error('There is no such file.');
    const module: Module = { exports: {} };
    await this.evaluate(this.entry, module, 'async');
    return (module.exports as { default?: unknown } | undefined)?.default ?? module.exports;
  }

  /** Where in these files an error arose, such as `lib/dates.ts:12`. Absent if it arose elsewhere. */
  placeOf(error: unknown): string | undefined {
    const files = [...this.modules.keys()];
    for (const frame of error instanceof Error ? (error.stack?.split('\n') ?? []) : []) {
      for (const file of files) {
        const line = /^\d+/.exec(frame.split(`${file}:`)[1] ?? '')?.[0];
        if (line) return `${relative(dirname(this.entry), file)}:${line}`;
      }
    }
    return undefined;
  }

  private exists(file: string): boolean {
    if (!this.versions.has(file)) this.versions.set(file, versionOf(file));
    return this.versions.get(file) !== '';
  }

  private require(specifier: string, importer: string): unknown {
    if (Object.hasOwn(this.packages, specifier)) return this.packages[specifier];
    const path = specifier.startsWith('file:') ? fileURLToPath(specifier) : specifier;
    if (!/^\.\.?([\\/]|$)/.test(path) && !isAbsolute(path)) return createRequire(importer)(specifier);

    const base = resolve(dirname(importer), path);
    // TypeScript has its users write './dates.js' for dates.ts.
    const candidates = [...endings.map((ending) => base + ending), base.replace(/\.([cm]?)js$/, '.$1ts')];
    const file = candidates.find((candidate) => this.exists(candidate));
    if (!file) throw new Error(`Cannot find the file '${specifier}'.`);
    const known = this.modules.get(file);
    if (known) return known.exports;
    const module: Module = { exports: {} };
    this.evaluate(file, module);
    return module.exports;
  }

  private evaluate(file: string, module: Module, modifier = ''): unknown {
    this.modules.set(file, module);
    if (statSync(file).size > maxFileBytes)
      throw new RangeError(`${file} is larger than ${maxFileBytes / 2 ** 20} MiB.`);
    const source = readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
    if (extname(file) === '.json') return (module.exports = JSON.parse(source) as unknown);

    const scope = {
      ...this.globals,
      module,
      exports: module.exports,
      require: (specifier: string) => this.require(specifier, file),
      __filename: file,
      __dirname: dirname(file),
      __importMeta: { url: pathToFileURL(file).href, filename: file, dirname: dirname(file) },
    };
    // The inner function lets a file declare names such as __dirname for itself.
    const code = `(${Object.keys(scope).join()}) => (${modifier} () => {${toCommonJs(source, file)}\n})()`;
    const run = runInThisContext(code, { filename: file }) as (...values: unknown[]) => unknown;
    return run(...Object.values(scope));
  }
}

function toCommonJs(source: string, file: string): string {
  try {
    return transform(source.replace(/^#!/, '//'), {
      transforms: /\.[cm]?js$/i.test(file) ? ['imports'] : ['typescript', 'imports'],
      disableESTransforms: true,
    }).code.replace(/\bimport\.meta(?=\.(url|filename|dirname)\b)/g, '__importMeta');
  } catch (cause) {
    const { message, loc } = cause as Error & { loc?: { line: number } };
    const error = new SyntaxError(message.replace(/ \(\d+:\d+\)$/, ''), { cause });
    throw Object.assign(error, { stack: `SyntaxError: ${error.message}\n    at ${file}:${loc?.line ?? 1}` });
  }
}
