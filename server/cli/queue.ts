import { Command, InvalidArgumentError, Option } from 'commander';
import { formatNames } from '../client/formats.ts';
import type { QueueFlags } from './queue/run.ts';

export const queueCommand = (): Command =>
  new Command('queue')
    .description("print a host's waiting tickets")
    .addOption(
      new Option('--url <url>', "the host (default: the one that this computer's settings name)")
        .env('TICKETRAIL_URL')
        .argParser(parseUrl),
    )
    .addOption(new Option('--key <key>', "a device's key, for a host that needs one").env('TICKETRAIL_KEY'))
    .addOption(
      new Option(
        '--format <name>',
        'what to ask the host for; json, jsv, xml and csv are printed as such, the rest as a table',
      )
        .choices(['table', ...formatNames])
        .default('table'),
    )
    .option('--watch', 'keep it up to date until interrupted')
    .action(async (flags: QueueFlags) => (await import('./queue/run.ts')).run(flags));

function parseUrl(text: string): string {
  const written = text.includes('://') ? text : `http://${text}`;
  try {
    const { protocol, username, password, origin, pathname } = new URL(written);
    if (/^https?:$/.test(protocol) && !username && !password) return origin + pathname.replace(/\/$/, '');
  } catch {
    // Refused below, with the rest.
  }
  throw new InvalidArgumentError('Write one like http://127.0.0.1:1337/, and give any key with --key.');
}
