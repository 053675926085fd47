import { fileURLToPath } from 'node:url';

/** A file that the build puts beside the main bundle. */
export const asset = (name: string): string => fileURLToPath(new URL(name, import.meta.url));
