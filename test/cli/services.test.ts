import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { answering, example, workspace } from '../app/services/support.ts';
import { serve } from '../support/cli.ts';
import { project } from '../support/project.ts';

test('serve runs several services, outlives their slips, and keeps a booking through a kill', async () => {
  const { folder, write } = workspace();
  const setUp = "Promise.reject(new Error('Nobody awaits this')); setTimeout(() => {}, 1e6);";
  const args = ['--service', example, '--service', write('careless.js', answering("'here'", { setUp }))];
  async function start() {
    const host = await serve({ folder, args });
    onTestFinished(() => host.stop('SIGKILL'));
    return host;
  }

  const first = await start();
  expect((await first.request('POST /reservations', { name: 'Ada', guests: 2 })).status).toBe(201);
  await first.stop('SIGKILL');

  const second = await start();
  expect((await second.request('GET /reservations')).body).toMatchObject([{ id: 1, name: 'Ada' }]);
  expect((await second.request('GET /ask')).text).toBe('here');
  expect(await second.stop()).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(`Service: ${example}`),
    stderr: expect.stringContaining('Nobody awaits this'),
  });
});

test("the example and the manual's test of it compile strictly, and that test passes", async () => {
  const manual = readFileSync('docs/writing-a-service.md', 'utf8');
  const [, check] = /## Testing.*?```ts\n(.*?)```/s.exec(manual);
  const { compile, node } = project({
    'reservations.ts': readFileSync(example, 'utf8'),
    'check.ts': `${check.replace('./reservations.ts', './reservations.js')}console.log(answer.status);`,
  });
  await compile();
  expect(await node('check.js')).toContain('400');
});
