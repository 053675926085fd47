import { once } from 'node:events';
import { request as httpRequest } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { version } from '../../package.json';
import { runCli, serve } from '../support/cli.ts';
import { freePort, removeFolder, scratchFolder, takePort } from '../support/scratch.ts';

function folderForTest() {
  const folder = scratchFolder();
  onTestFinished(() => removeFolder(folder));
  return folder;
}

test('--version and --help answer on standard output', async () => {
  expect(await runCli(['--version'])).toEqual({ code: 0, stdout: `${version}\n`, stderr: '' });
  const { code, stdout } = await runCli(['serve', '--help']);
  expect(code).toBe(0);
  for (const flag of ['port', 'host', 'data', 'demo', 'require-key', 'store', 'cache'])
    expect(stdout).toContain(`--${flag}`);
});

test.each([
  [[], /Usage: ticketrail/],
  [['srve'], /unknown command 'srve'/],
  [['serve', '--prot', '1'], /unknown option '--prot'/],
  [['serve', '--port', 'abc'], /^ticketrail: --port: /],
])('%j is a misuse, with exit code 2', async (args, message) => {
  expect(await runCli(args)).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(message) });
});

test('a taken port ends it with exit code 1, and the name of a free one', async () => {
  const { port, release } = await takePort();
  onTestFinished(release);
  const { code, stderr } = await runCli(['serve', '--port', String(port), '--data', folderForTest()]);
  expect(code).toBe(1);
  expect(stderr).toMatch(new RegExp(`^ticketrail: Port ${port} is in use.* Try --port \\d+\\.\\n$`));
});

test('SIGTERM lets a request that is still arriving be stored and answered', async () => {
  const folder = folderForTest();
  const host = await serve({ folder });
  const body = JSON.stringify({ ticket: { ticketId: 77 } });
  const headers = { 'Content-Length': body.length, Expect: '100-continue' };
  const slow = httpRequest(`${host.url}/api/QueueTicketRequest`, { method: 'POST', headers });
  await once(slow, 'continue');

  const stopped = host.stop('SIGTERM');
  await expect
    .poll(() => host.request('GET /health').catch(() => 'refused'), { timeout: 8000 })
    .toBe('refused');
  const [response] = await once(slow.end(body), 'response');
  expect(response.resume().statusCode).toBe(204);
  expect(await stopped).toMatchObject({ code: 0, stderr: '' });

  const again = await serve({ folder, port: await freePort() });
  onTestFinished(() => again.stop());
  expect((await again.request('GET /api/PullTicketRequest')).body.ticketId).toBe(77);
});

test('--demo fills an empty store, and adds nothing the second time', async () => {
  const folder = folderForTest();
  const counts = [];
  for (const _run of ['first', 'second']) {
    const host = await serve({ folder, args: ['--demo'] });
    counts.push((await host.request('GET /tickets')).body.tickets.length);
    expect((await host.stop()).stdout).toContain(`${host.url}/console`);
  }
  expect(counts[0]).toBeGreaterThan(0);
  expect(counts[1]).toBe(counts[0]);
});
