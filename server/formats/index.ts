import type { Format } from './codec.ts';
import { json } from './json.ts';

/** In order of preference, for an Accept header that likes several equally. */
export const formats: readonly Format[] = [json];
