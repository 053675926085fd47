import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSync } from 'esbuild';

function describePayload(type) {
  if (type.kind === 'list') return { each: describePayload(type.of) };
  if (type.kind !== 'dto') return type.kind;
  return Object.fromEntries(
    type.members.map(({ name, optional, type }) => [optional ? `${name}?` : name, describePayload(type)]),
  );
}

/** A host does not list its event topics, so they are read from the declarations, wherever those are. */
export function topicsOf(checkout, scratch) {
  const resolveDir = join(checkout, 'server');
  const declaring = readdirSync(resolveDir, { recursive: true, encoding: 'utf8' }).filter(
    (path) =>
      path.endsWith('.ts') &&
      /^export const .*=\s+topic\(/m.test(readFileSync(join(resolveDir, path), 'utf8')),
  );
  const contents = declaring
    .map((path, at) => `export * as m${at} from ${JSON.stringify(`./${path}`)};`)
    .join('');
  const outfile = join(scratch, 'topics.cjs');
  buildSync({ stdin: { contents, resolveDir }, bundle: true, platform: 'node', outfile });
  return Object.fromEntries(
    Object.values(createRequire(outfile)(outfile))
      .flatMap(Object.values)
      .filter((value) => value?.payload && value.access)
      .map(({ name, access, payload }) => [name, { access, payload: describePayload(payload) }]),
  );
}
