import { spawnSync } from 'node:child_process';
import { lacking } from './needs.ts';

export const hasMono = !lacking("Mono's C# compiler, mcs", !spawnSync('mcs', ['--version']).error);
