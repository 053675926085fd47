import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findProgram, locate } from '../../build/programs.js';
import { reservedPort, startDaemon } from '../support/daemon.ts';
import { removeFolder, scratchFolder } from '../support/scratch.ts';

/** A RabbitMQ and a port mapper of its own, with every socket on loopback. */
export async function startRabbitMq() {
  const folder = scratchFolder();
  const [port, mapperPort, clusterPort] = [await reservedPort(), await reservedPort(), await reservedPort()];
  writeFileSync(
    join(folder, 'rabbitmq.conf'),
    `listeners.tcp.1 = 127.0.0.1:${port}\ndistribution.listener.interface = 127.0.0.1\n`,
  );
  const env = {
    HOME: folder,
    ERL_EPMD_ADDRESS: '127.0.0.1',
    ERL_EPMD_PORT: mapperPort,
    RABBITMQ_NODENAME: 'test@localhost',
    RABBITMQ_DIST_PORT: clusterPort,
    RABBITMQ_CONF_ENV_FILE: join(folder, 'none'),
    RABBITMQ_CONFIG_FILE: join(folder, 'rabbitmq.conf'),
    RABBITMQ_ENABLED_PLUGINS_FILE: join(folder, 'plugins'),
    RABBITMQ_MNESIA_BASE: join(folder, 'data'),
    RABBITMQ_LOG_BASE: join(folder, 'log'),
    RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS: '+sbwt none -kernel inet_dist_use_interface {127,0,0,1}',
  };
  // Erlang would start one itself, which would outlive the test.
  const epmd = locate({ commands: ['epmd'], folders: ['/usr/lib/erlang/bin'] });
  const mapper = await startDaemon(epmd, [], { port: mapperPort, env });
  const start = () => startDaemon(findProgram('rabbitmq'), [], { port, env, cwd: folder });
  let daemon = await start();
  return {
    url: `amqp://guest:guest@127.0.0.1:${port}`,
    kill: () => daemon.kill(),
    start: async () => void (daemon = await start()),
    async remove() {
      await daemon.kill();
      await mapper.kill();
      removeFolder(folder);
    },
  };
}
