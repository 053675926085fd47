import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { app } from 'electron';
import type { FirewallVerdict } from '../server/app/contracts/desktop.ts';
import { type FirewallReport, verdictOf } from './firewall-report.ts';

async function run(action: 'Read' | 'Allow', timeout: number): Promise<string> {
  const script = join(
    app.isPackaged ? process.resourcesPath : join(app.getAppPath(), 'build'),
    'firewall.ps1',
  );
  const powershell = join(
    process.env.SystemRoot ?? 'C:\\Windows',
    'System32/WindowsPowerShell/v1.0/powershell.exe',
  );
  const args = ['-NoProfile', '-NonInteractive', '-ExecutionPolicy', 'Bypass', '-File', script];
  const options = { timeout, windowsHide: true };
  return (await promisify(execFile)(powershell, [...args, action, process.execPath], options)).stdout;
}

/** What Windows Firewall does with a tablet on `adapter`. Gives nothing on other systems, or if Windows does not say. */
export async function checkFirewall(adapter?: string): Promise<FirewallVerdict | undefined> {
  if (process.platform !== 'win32') return undefined;
  return run('Read', 30_000)
    .then((output) => verdictOf(JSON.parse(output) as FirewallReport, adapter))
    .catch(() => undefined);
}

export async function allowThroughFirewall(): Promise<void> {
  // Windows withdraws its question after two minutes.
  await run('Allow', 180_000).catch((cause: unknown) => {
    throw new Error("Windows did not allow the change. It needs an administrator's Yes.", { cause });
  });
}
