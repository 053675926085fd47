import { findProgram } from './programs.js';

/** Resolves to loopback, but a browser gives it no more trust than a host on a restaurant's Wi-Fi. */
export const tabletHostname = 'ticketrail.lan';

/** For the machine's Chromium, Chrome or Edge. */
export async function launchOptions() {
  const args = [`--host-resolver-rules=MAP ${tabletHostname} 127.0.0.1`, '--no-proxy-server'];
  return { args, executablePath: findProgram('chromium') };
}
