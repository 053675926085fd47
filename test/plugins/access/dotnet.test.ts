import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { addKey } from '../../support/callers.ts';
import { lacks } from '../../support/needs.ts';
import { startStill, ticket } from './support.ts';

const run = promisify(execFile);

const till = `
class Till {
  static void Main(string[] args) {
    var client = new System.Net.WebClient { Proxy = null };
    client.Credentials = new System.Net.NetworkCredential("till", args[1]);
    client.Headers["Content-Type"] = "application/json";
    System.Console.Write(client.UploadString(args[0], args[2]));
  }
}`;

test.skipIf(lacks('mono'))(
  ".NET's HTTP client answers the challenge with its credentials, and makes one ticket",
  async () => {
    const app = await startStill();
    const { key } = await addKey(app, 'waiter');
    await app.supervisor.update({ RequireKey: true });
    const options = { cwd: app.folder };
    writeFileSync(join(app.folder, 'till.cs'), till);
    await run('mcs', ['till.cs'], options);

    const statuses = [];
    app.host.onAnswer(({ ctx }) => statuses.push(ctx.status));
    const { stdout } = await run(
      'mono',
      ['till.exe', `${app.url}/tickets`, key, JSON.stringify(ticket)],
      options,
    );
    expect([statuses, JSON.parse(stdout).id]).toEqual([[401, 201], 1]);
  },
);
