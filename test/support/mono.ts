import { lacks } from './needs.ts';

export const hasMono = !lacks('mono');
