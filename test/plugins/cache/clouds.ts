import { tmpdir } from 'node:os';
import { findProgram } from '../../../build/programs.js';
import { reservedPort, startDaemon } from '../../support/daemon.ts';
import { lacks } from '../../support/needs.ts';

/** An emulator that starts at its first use. Each `place` is a new table. */
function emulator(name, program, { flags, env, address, inspect }) {
  let starting;
  let daemon;
  let tables = 0;
  async function start() {
    const port = await reservedPort();
    daemon = await startDaemon(findProgram(program), flags(port), { port, env, cwd: tmpdir() });
    return `http://127.0.0.1:${port}`;
  }
  return {
    name,
    missing: lacks(program),
    place: async () => address(`Cache${++tables}`, await (starting ??= start())),
    inspect: (url) => inspect(new URL(url).hostname, new URL(url).searchParams.get('endpoint')),
    signal: (signal) => daemon.signal(signal),
    stop: () => daemon?.kill(),
  };
}

export const moto = emulator('DynamoDB', 'moto', {
  flags: (port) => ['-H', '127.0.0.1', '-p', port],
  env: { AWS_EC2_METADATA_DISABLED: 'true' },
  address: (table, endpoint) => `dynamodb://dummy:dum%2Fmy@${table}?region=eu-west-1&endpoint=${endpoint}`,
  async inspect(TableName, endpoint) {
    const { DynamoDB } = await import('@aws-sdk/client-dynamodb');
    const credentials = { accessKeyId: 'dummy', secretAccessKey: 'dummy' };
    return { TableName, sdk: new DynamoDB({ endpoint, region: 'eu-west-1', credentials }) };
  },
});

const key = 'a/dummy+key00w==';

export const azurite = emulator('Azure Table Storage', 'azurite', {
  flags: (port) => [
    '--tableHost',
    '127.0.0.1',
    '--tablePort',
    port,
    '--inMemoryPersistence',
    '--disableTelemetry',
    '--silent',
  ],
  env: { AZURITE_ACCOUNTS: `dummy:${key}` },
  address: (table, endpoint) =>
    `azure-table://dummy:${encodeURIComponent(key)}@${table}?endpoint=${endpoint}/dummy`,
  async inspect(table, endpoint) {
    const { AzureNamedKeyCredential, TableClient } = await import('@azure/data-tables');
    return new TableClient(endpoint, table, new AzureNamedKeyCredential('dummy', key), {
      allowInsecureConnection: true,
    });
  },
});
