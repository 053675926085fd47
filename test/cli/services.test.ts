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

test("the example compiles strictly against the package's types", async () => {
  expect(await project({ 'reservations.ts': readFileSync(example, 'utf8') }).compile()).toBe('');
});
