import { vi } from 'vitest';
import { startApp } from '../../../support/app.ts';
import { stockMenu } from '../../../support/dishes.ts';
import { startPrinter } from './printer-mock.ts';

// These take a test's own `onTestFinished`, so that tests which wait for a printer can run side by side.

export const until = (condition) => vi.waitUntil(condition, { timeout: 30_000, interval: 20 });

export async function openKitchen(onTestFinished, options) {
  const app = await startApp(options);
  onTestFinished(() => app.close());
  await stockMenu(app);
  return app;
}

export async function addPrinter(onTestFinished, host, settings, behaviour) {
  const printer = await startPrinter(behaviour);
  onTestFinished(() => printer.switchOff());
  const { body } = await host.request('POST /printers', {
    name: 'Pass',
    address: printer.address,
    ...settings,
  });
  const state = async () => (await host.request(`GET /printers/${body.id}`)).body;
  return Object.assign(printer, { id: body.id, state });
}

export const sendTicket = (host, ...names) =>
  host.request('POST /tickets', { orders: names.map((name) => ({ name, quantity: 1 })) });

export const untilPrinted = (host) => until(async () => (await host.request('GET /jobs')).body.waiting === 0);

export const printerWarnings = async (host) =>
  (await host.request('GET /health')).body.warnings
    .map(({ problem }) => problem)
    .filter((problem) => problem.includes('printer'));
