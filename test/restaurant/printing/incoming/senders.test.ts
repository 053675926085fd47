import { describe, expect, onTestFinished, test } from 'vitest';
import { eposPath } from '../../../../server/restaurant/printing/incoming/contracts.ts';
import { printLimits } from '../../../../server/restaurant/printing/incoming/rules.ts';
import { startApp } from '../../../support/app.ts';
import { startPrinter } from './printer.ts';
import { bytes, epos } from './support.ts';
import { chit, confirm, inShort, withPort } from './till.ts';

const stranger = '127.0.0.2';

describe('the jobs of a new address', () => {
  test('are held with a warning until it is allowed, and then go in order', async () => {
    const host = await startPrinter();
    await host.print(bytes(chit('Table 4', '1 Soup', '1 Tea'), chit('Table 4', 'VOID 1 Tea')), stranger);
    await host.print('\x10\x04\x01', '127.0.0.3');
    expect(await host.tickets()).toEqual([]);
    await expect.poll(host.warnings).toContain('on hold');
    expect(await host.warnings()).not.toContain(stranger);
    expect(await host.get('/print-senders/held')).toEqual({ count: 2 });
    expect((await host.get('/print-senders')).printSenders).toMatchObject([
      { id: 1, address: stranger, isAllowed: false, heldJobs: 2, preview: ['Table 4', '1 Soup', '1 Tea'] },
    ]);

    await Promise.all([1, 2].map(() => host.request('POST /print-senders/1/allow')));
    await host.print(chit('1 Pie'), stranger);
    expect(inShort(await host.tickets())).toEqual(['1 Soup, [1 Tea]', '1 Pie']);
    await expect.poll(host.warnings).not.toContain('on hold');
    expect(JSON.stringify(await host.get('/requestlogs'))).toContain(`Till at ${stranger}`);
  });

  test('can be discarded, and a forgotten address is new again', async () => {
    const host = await startPrinter();
    await host.print(chit('1 Soup'), stranger);
    await host.request('DELETE /print-senders/1');
    await host.print(chit('1 Tea'), stranger);
    await host.request('POST /print-senders/2/allow');
    await host.request('DELETE /print-senders/2');
    await host.print(chit('1 Pie'), stranger);
    expect(inShort(await host.tickets())).toEqual(['1 Tea']);
  });

  test('are refused beyond the limits, without "printed"', async () => {
    const host = await startPrinter();
    const job = bytes(chit('1 Soup'), confirm);
    expect(await host.print(bytes(...Array(printLimits.heldJobs + 1).fill(job)), stranger)).toBe(
      '00'.repeat(printLimits.heldJobs),
    );
    for (let index = 1; index <= printLimits.waitingSenders; index++)
      expect(await host.print(job, `127.0.1.${index}`)).toBe(index < printLimits.waitingSenders ? '00' : '');
    expect(await host.warnings()).toContain('did not reach the kitchen');
    expect(await host.print(job)).toBe('00');
  });
});

describe('ePOS', () => {
  const soup = epos('<text>Table 4&#10;1 Soup&#10;</text><cut type="feed"/>');
  const post = (host, body, headers, device = 'local_printer') =>
    host.request(`POST ${eposPath}?devid=${device}`, body, { 'Content-Type': 'text/plain', ...headers });

  test('prints to the port that its device id names', async () => {
    const host = await startPrinter();
    await withPort(host, { name: 'Drinks', station: 'Bar' });
    expect((await post(host, soup)).text).toContain('<response success="true" code="" status="251658262"');
    await post(host, soup, {}, 'drinks');
    expect((await host.tickets()).map(({ lines: [{ name, station }] }) => [name, station])).toEqual([
      ['Soup', undefined],
      ['Soup', 'Bar'],
    ]);
  });

  test('answers a page of any site, and holds its jobs until that site is allowed', async () => {
    const host = await startPrinter();
    const Origin = 'https://till.example';
    const preflight = await host.request(`OPTIONS ${eposPath}`, undefined, {
      Origin,
      'Access-Control-Request-Method': 'POST',
      'Access-Control-Request-Headers': 'soapaction',
    });
    expect(Object.fromEntries(preflight.headers)).toMatchObject({
      'access-control-allow-origin': Origin,
      'access-control-allow-headers': 'soapaction',
    });
    expect((await post(host, soup, { Origin })).headers.get('access-control-allow-origin')).toBe(Origin);
    expect(await host.tickets()).toEqual([]);

    await host.request('POST /print-senders/1/allow');
    await post(host, soup, { Origin });
    await post(host, soup, { Origin: 'https://other.example' });
    expect(await host.tickets()).toHaveLength(2);
    expect(
      (await host.request('GET /tickets', undefined, { Origin })).headers.has('access-control-allow-origin'),
    ).toBe(false);
  });

  test('holds nothing for a stranger while there is no print port', async () => {
    const app = await startApp();
    onTestFinished(() => app.close());
    expect((await post(app, soup, { Origin: 'https://till.example' })).text).toContain(
      'success="false" code="DeviceNotFound"',
    );
  });

  test('says that it has not printed what it cannot read', async () => {
    const host = await startPrinter();
    expect(await post(host, '<epos-print><text>')).toMatchObject({
      status: 200,
      text: expect.stringContaining('success="false" code="SchemaError"'),
    });
    expect(await host.tickets()).toEqual([]);
  });
});
