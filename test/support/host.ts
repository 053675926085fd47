import { onTestFinished } from 'vitest';
import { AppSelfHost } from '../../server/host/host.ts';
import { createLogger } from '../../server/host/logger.ts';
import { request } from './request.ts';

/** A bare host that `setUp` fills, on a free loopback port until the test ends. */
export async function startHost(setUp) {
  const logged = [];
  const host = new AppSelfHost('Test', {
    logger: createLogger({ write: (line) => logged.push(JSON.parse(line)) }),
  });
  setUp(host);
  const url = (await host.start('http://127.0.0.1:0/')).replace(/\/$/, '');
  onTestFinished(() => host.stop());
  return { host, url, logged, request: (...args) => request(url, ...args) };
}

/** A promise that the test settles. */
export function gate() {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  return { open, opened };
}

/** A store that only notes in `steps` what becomes of its transactions. */
export const recordingStore = (steps, commit = () => undefined) => ({
  async begin() {
    steps.push('begin');
    return {
      commit: async () => void steps.push(commit() ?? 'commit'),
      rollback: async () => void steps.push('rollback'),
    };
  },
});
