import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { startApp } from '../support/app.ts';
import { call, cookieIn, listen } from '../support/callers.ts';
import { lacking } from '../support/needs.ts';
import { removeFolder, scratchFolder } from '../support/scratch.ts';

describe.skipIf(lacking('openssl', spawnSync('openssl', ['version']).status === 0))('HTTPS', () => {
  let folder;
  const file = (name) => join(folder, name);

  beforeAll(() => {
    folder = scratchFolder();
    const openssl = (line) => execFileSync('openssl', line.split(' '), { cwd: folder, stdio: 'ignore' });
    const curve = '-pkeyopt ec_paramgen_curve:P-256';
    const subject = '-subj /CN=pos.test -addext subjectAltName=DNS:pos.test,DNS:localhost,DNS:*.pos.test';
    openssl(`req -x509 -newkey ec ${curve} -nodes -keyout key.pem -out cert.pem ${subject}`);
    openssl(`genpkey -algorithm ec ${curve} -out other.pem`);
    openssl('genpkey -algorithm ed25519 -out other-kind.pem');
    openssl('pkey -in key.pem -aes256 -passout pass:secret -out locked.pem');
  });
  afterAll(() => removeFolder(folder));

  async function start(settings) {
    const app = await startApp({ settings });
    onTestFinished(() => app.close());
    return app;
  }

  test('serves this computer and a paired tablet, whose cookie is Secure', async () => {
    const { host } = await start({ TlsCert: file('cert.pem'), TlsKey: file('key.pem') });
    const { port, certifiedNames } = host.address;
    const trusting = { protocol: 'https:', hostname: '127.0.0.1', port, ca: readFileSync(file('cert.pem')) };
    const [local, tablet] = ['localhost', 'pos.test'].map((name) => ({
      ...trusting,
      headers: { Host: `${name}:${port}`, Origin: `https://${name}:${port}` },
    }));
    expect(certifiedNames).toEqual(['pos.test']);
    expect((await call(local, 'GET /sharing')).body.isEncrypted).toBe(true);

    const { id, code } = (await call(local, 'POST /devices/pairings', {}, { name: 'Grill', role: 'kitchen' }))
      .body;
    const paired = await call(tablet, 'POST /pair', {}, { code });
    expect(paired.headers['set-cookie'][0]).toMatch(/^__Host-ticketrail=.*; Secure$/);
    const stream = await listen(tablet, cookieIn(paired));
    expect(stream.status).toBe(200);
    await call(local, `DELETE /devices/${id}`);
    await stream.ended;
  });

  test.each([
    ['cert.pem', 'other.pem', 'does not belong to the certificate'],
    ['cert.pem', 'other-kind.pem', 'does not belong to the certificate'],
    ['cert.pem', 'locked.pem', 'without a passphrase'],
    ['key.pem', 'cert.pem', 'must be PEM files'],
    ['missing.pem', 'key.pem', 'certificate cannot be read'],
  ])('%s with %s is explained, and the host stays as it was', async (cert, key, explanation) => {
    const app = await start();
    const { status, text } = await app.request('PUT /settings', { tlsCert: file(cert), tlsKey: file(key) });
    expect([status, text]).toEqual([409, expect.stringContaining(explanation)]);
    expect(text).not.toContain(folder);
    expect((await app.request('GET /health')).status).toBe(200);
  });
});
