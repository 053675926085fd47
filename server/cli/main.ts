#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { description, version } from '../../package.json';
import { BadSetting } from '../app/settings.ts';
import { backupCommand, recoverCommand, restoreCommand } from './backups.ts';
import { devicesCommand } from './devices.ts';
import { queueCommand } from './queue.ts';
import { serveCommand } from './serve.ts';
import { plain } from './terminal.ts';

const [failed, misused] = [1, 2];

const commands = [serveCommand, queueCommand, devicesCommand, backupCommand, restoreCommand, recoverCommand];

const program = new Command('ticketrail').description(description).version(version);
for (const command of commands) program.addCommand(command());

function configure(command: Command): void {
  command.exitOverride().showHelpAfterError('(add --help for usage)').commands.forEach(configure);
}

try {
  configure(program);
  // Without `from`, commander takes Electron's Node for a packaged app, whose arguments have no script name.
  await program.parseAsync(process.argv, { from: 'node' });
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : misused;
  } else {
    const message = error instanceof Error ? error.message : String(error);
    console.error(`ticketrail: ${message.split('\n').map(plain).join('\n')}`);
    process.exitCode = error instanceof BadSetting ? misused : failed;
  }
}
