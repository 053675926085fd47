import { expect, onTestFinished, test } from 'vitest';
import { afar, bearer, call, listen } from '../support/callers.ts';
import { runCli, serve } from '../support/cli.ts';
import { removeFolder, scratchFolder } from '../support/scratch.ts';

function inFolder() {
  const folder = scratchFolder();
  onTestFinished(() => removeFolder(folder));
  return { folder, devices: (...args) => runCli(['devices', ...args, '--data', folder]) };
}

test('a key made before the start opens a host that requires one, and is revoked while it runs', async () => {
  const { folder, devices } = inFolder();
  const added = await devices('add', 'Back office', 'admin');
  expect(added).toMatchObject({ code: 0, stdout: expect.stringMatching(/^tr_[\w-]{43}\n$/) });
  const key = bearer(added.stdout.trim());

  const host = await serve({ folder, args: ['--require-key'] });
  onTestFinished(() => host.stop());
  expect((await host.request('GET /products')).status).toBe(401);
  const stream = await listen(host.url, key);
  const { stdout } = await devices('list');
  expect(stdout).toBe(
    'ID  NAME         ROLE   KIND     ADDRESS    LAST SEEN\n1   Back office  admin  program  127.0.0.1  connected\n',
  );

  const code = (await devices('add', '--name', 'Grill', '--role', 'kitchen', '--pair')).stdout.trim();
  expect((await call(host.url, 'POST /pair', afar, { code })).body.name).toBe('Grill');

  expect((await devices('revoke', 'back OFFICE')).stdout).toBe('Revoked Back office (device 1).\n');
  await stream.ended;
  expect((await call(host.url, 'GET /products', key)).status).toBe(401);
});

test('a grant warns, and a name that two devices share revokes neither', async () => {
  const { devices } = inFolder();
  expect((await devices('add', 'Till', 'waiter', '--address', '10.0.0.9')).stderr).toContain(
    'Warning: Anyone',
  );
  await devices('add', 'Till', 'waiter');
  expect(await devices('revoke', 'Till')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('id: 1, 2'),
  });
  await devices('revoke', '2');
  expect(JSON.parse((await devices('list', '--json')).stdout).devices).toMatchObject([
    { id: 1, address: '10.0.0.9' },
  ]);
});

test.each([
  [['add', 'Till'], 2, 'give a name and a role'],
  [['add', 'Till', 'owner'], 2, 'admin, waiter, kitchen, display'],
  [['add', 'Till', 'waiter', '--address', 'till.lan'], 1, 'must be the IP address of one device'],
  [['revoke', '7'], 1, "No device has the id or name '7'"],
])('%j exits with %i and says why', async (args, code, reason) => {
  expect(await inFolder().devices(...args)).toEqual({
    code,
    stdout: '',
    stderr: expect.stringContaining(reason),
  });
});

test('no command prints a character of a name that a terminal would obey', async () => {
  const { devices } = inFolder();
  const name = 'Till\u202eredro\u200f';
  const runs = [
    ['add', name, 'waiter'],
    ['add', name, 'waiter', '--address', '192.168.1.40'],
    ['add', name, 'waiter', '--address', '192.168.1.40'],
    ['list'],
    ['list', '--json'],
    ['revoke', name],
    ['revoke', '1'],
  ];
  for (const args of runs) {
    const { stdout, stderr } = await devices(...args);
    expect(stdout + stderr).toMatch(/Till(\ufffd|\\u202e)redro(\ufffd|\\u200f)/);
    expect(stdout + stderr).not.toMatch(/\p{Bidi_Control}/u);
  }
});
