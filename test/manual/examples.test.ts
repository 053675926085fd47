import { spawn } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { delimiter, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { cliPath } from '../support/cli.ts';
import { project, root } from '../support/project.ts';
import { openRestaurant } from '../support/restaurant.ts';
import { freePort } from '../support/scratch.ts';

// What counts as an example:
// - A ts or js block that imports 'ticketrail', and no other package, is compiled and run. The comment after
//   a console.log is what it prints. Those of the subpaths that need a server are run by test/components.
// - A console block is a session: each "$ " line is run, and must print the lines below it.
// - In an sh block, each curl of the default address must succeed.
// Port 1337 stands for an empty restaurant, and port 3000 for the host that the page's last program started.

const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith('.md') && existsSync(join(root, page)),
);

const blocksOf = (page) =>
  Array.from(
    readFileSync(join(root, page), 'utf8').matchAll(/^```(\w*)\n(.*?)^```/gms),
    ([, language, text]) => ({ language, text }),
  );

const isProgram = ({ language, text }) =>
  /^[jt]s$/.test(language) &&
  text.includes("from 'ticketrail") &&
  !/from '(?!ticketrail(\/text)?'|node:)/.test(text);
const isHost = (block) => isProgram(block) && block.text.includes('.start(');

const addresses = /(?:127\.0\.0\.1|localhost):(1337|3000)\b/g;
const staysHere = (text) => !/:\/\//.test(text.replace(new RegExp(`http://${addresses.source}`, 'g'), ''));

// Those that need the reader's own file or key, never end, or would move the host cannot be run as they stand.
const isRunnable = (command) =>
  staysHere(command) && command.search(addresses) > 0 && !/[@$…]|\/(events|settings)\b/.test(command);

function stepsOf({ language, text }) {
  const joined = text.replace(/\\\n/g, '');
  if (language === 'console') {
    return joined
      .split(/^\$ /m)
      .slice(1)
      .map((step) => {
        const [command, prints] = step.split(/\n(.*)/s);
        return { command, prints: prints.trimEnd() };
      });
  }
  const curls = /^(sh|bash)$/.test(language) ? (joined.match(/^curl (?:'[^']*'|.)*/gm) ?? []) : [];
  return curls
    .filter(isRunnable)
    .map((command) => ({ command: command.replace('curl', 'curl --fail-with-body') }));
}

const isListening = (port) =>
  new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1', () => resolve(Boolean(socket.end())));
    socket.on('error', () => resolve(false));
  });

const examples = pages.filter((page) =>
  blocksOf(page).some((block) => isProgram(block) || stepsOf(block).length > 0),
);

test('the README and the pages that teach the library have examples', () => {
  expect(examples).toEqual(
    expect.arrayContaining(['README.md', 'docs/client.md', 'docs/writing-a-service.md']),
  );
});

test.each(examples)('the examples of %s do what it says', { timeout: 120_000 }, async (page) => {
  const blocks = blocksOf(page);
  const programs = blocks.flatMap((block, at) => (isProgram(block) ? [[`example${at}.ts`, block.text]] : []));
  const { folder, compile, node, run } = project({
    ...Object.fromEntries(programs),
    ticketrail: `#!/bin/sh\nexec '${process.execPath}' '${cliPath}' "$@"\n`,
  });
  chmodSync(join(folder, 'ticketrail'), 0o755);
  if (programs.length > 0) await compile();

  const emptyRestaurant = async () => new URL((await openRestaurant()).url).port;
  const ports = { 1337: await emptyRestaurant() };
  const aimed = (text, to = ports) => text.replace(addresses, (_, port) => `127.0.0.1:${to[port]}`);
  const env = { ...process.env, PATH: folder + delimiter + process.env.PATH, TZ: 'UTC', no_proxy: '*' };

  for (const [at, block] of blocks.entries()) {
    if (isProgram(block)) {
      expect(
        staysHere(block.text.replace(/origins: \[.*?\]/, '')),
        'A program may name only the two hosts',
      ).toBe(true);
      const script = (to) => [
        '--input-type=module',
        '-e',
        aimed(readFileSync(join(folder, `example${at}.js`), 'utf8'), to),
      ];
      if (isHost(block)) {
        ports[3000] = await freePort();
        const host = spawn(process.execPath, script({ 1337: ports[3000], 3000: ports[3000] }), {
          cwd: folder,
          stdio: ['ignore', 'ignore', 'inherit'],
        });
        onTestFinished(() => void host.kill());
        await expect.poll(() => isListening(ports[3000]), { timeout: 30_000 }).toBe(true);
      } else {
        const said = Array.from(
          block.text.matchAll(/console\.log\(.*\); \/\/ (.*)/g),
          ([, line]) => `${line}\n`,
        );
        expect(await node(...script({ ...ports, 1337: await emptyRestaurant() }))).toBe(said.join(''));
      }
    }
    for (const { command, prints } of stepsOf(block)) {
      expect(
        staysHere(command) && command.search(addresses) > 0,
        `${command} must name one of the two hosts`,
      ).toBe(true);
      const printed = await run('sh', ['-c', aimed(command)], { env });
      if (prints !== undefined) expect(printed.trimEnd(), command).toBe(aimed(prints));
    }
  }
});
