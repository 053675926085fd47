import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import express from 'express';
import { findProgram } from '../../build/programs.js';
import { removeFolder, scratchFolder } from './scratch.ts';

// Each puts a host at /svc, where nothing else answers, and gives the origin and the way to stop.

export async function underExpress(host) {
  const server = express().use('/svc', host.callback()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    stop: async () => server.close().closeAllConnections(),
  };
}

/** With `path` as '/', nginx takes the prefix off. */
export async function behindNginx(host, path = '') {
  const target = new URL(await host.start('http://127.0.0.1:0/')).origin;
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');

  const folder = scratchFolder();
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (name) => `${name}_temp_path ${name};`,
  );
  writeFileSync(
    join(folder, 'nginx.conf'),
    `daemon off; master_process off; pid nginx.pid; events {}
    http {
      access_log off; ${temporary.join(' ')}
      server {
        listen 127.0.0.1:${port};
        location / { return 404; }
        location /svc/ {
          proxy_pass ${target}${path};
          proxy_http_version 1.1;
          proxy_set_header Host $http_host;
          proxy_set_header X-Forwarded-For $remote_addr;
          proxy_set_header X-Forwarded-Proto $scheme;
        }
      }
    }`,
  );
  const nginx = spawn(findProgram('nginx'), ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr'], {
    stdio: 'inherit',
  });
  const origin = `http://127.0.0.1:${port}`;
  while (!(await fetch(origin).catch(() => undefined))) {
    if (nginx.exitCode !== null) throw new Error('nginx did not start.');
    await sleep(20);
  }
  async function stop() {
    nginx.kill();
    await once(nginx, 'exit');
    await host.stop();
    removeFolder(folder);
  }
  return { origin, stop };
}
