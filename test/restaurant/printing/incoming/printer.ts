import { onTestFinished } from 'vitest';
import { startApp } from '../../../support/app.ts';
import { withPort } from './till.ts';

/** A host in this process, with a print port. */
export async function startPrinter(settings, options) {
  const app = await startApp(options);
  onTestFinished(() => app.close());
  return withPort(app, settings);
}
