import { expect, test } from 'vitest';
import { Client } from '../../server/client/client.ts';
import { formatNames } from '../../server/client/formats.ts';
import { handle } from '../../server/host/handler.ts';
import { metadata } from '../../server/plugins/metadata/index.ts';
import { requestLog } from '../../server/plugins/request-log/index.ts';
import { soap } from '../../server/plugins/soap/index.ts';
import { date, dto, int, list, text } from '../../server/schema/field.ts';
import { message } from '../../server/schema/message.ts';
import { between, length } from '../../server/schema/rules.ts';
import { startHost } from '../support/host.ts';

const fields = {
  Months: list(int().check(between(1, 12)).example(7)).optional(),
  Rows: list(list(text().check(length(1, 3)))).optional(),
  Words: list(text().secret()).optional(),
  Counts: list(int().default(1)).optional(),
  Days: list(date().optional()).optional(),
};
const Plan = message('Plan', { route: 'POST /plan', request: fields, response: dto('Planned', fields) });
const Whisper = message('Whisper', { route: 'GET /whisper', response: list(text().secret()) });

const start = () =>
  startHost((host) =>
    host
      .use(requestLog(), metadata(), soap())
      .add(() => [handle(Plan, (request) => request), handle(Whisper, () => ['sesame'])]),
  );

test.each(formatNames)("an entry's rules apply to each entry in %s", async (format) => {
  const { url } = await start();
  const error = await new Client(url, { format }).send(Plan, { Months: [999, 3, -5] }).catch((e) => e);
  expect(error.status).toBe(400);
  expect(error.errors.map(({ Message }) => Message)).toEqual([
    'Months[0] must be from 1 to 12.',
    'Months[2] must be from 1 to 12.',
  ]);
});

test('so do those of a list inside a list', async () => {
  const { request } = await start();
  const { body } = await request('POST /plan', { Rows: [['ok'], ['ok', 'too long']] });
  expect(body.responseStatus.message).toBe('Rows[1][1] must be 1 to 3 characters long.');
});

test('a missing entry takes its default, stays missing if optional, and is refused otherwise', async () => {
  const { request } = await start();
  const gaps = { Counts: [5, null], Days: [null] };
  expect((await request('POST /plan', gaps)).body).toEqual({ counts: [5, 1], days: [null] });
  for (const format of formatNames.filter((name) => !name.startsWith('soap')))
    expect((await request(`POST /plan?format=${format}`, gaps)).status).toBe(200);
  expect((await request('POST /plan', { Months: [null] })).status).toBe(400);
});

test('secret entries stay out of the log, in a body, a query and a response', async () => {
  const { request } = await start();
  await request('POST /plan', { Words: ['sesame', 'sesame seed'] });
  await request('POST /plan?words=sesame');
  expect((await request('GET /whisper')).body).toEqual(['sesame']);
  const { text, body } = await request('GET /requestlogs');
  expect(text).not.toContain('sesame');
  expect(body.entries.at(-1).detail.requestBody.text).toBe('{"words":["REDACTED","REDACTED"]}');
});

test("the metadata states an entry's rules", async () => {
  const { request } = await start();
  expect((await request('GET /openapi.json')).body.components.schemas.Plan.properties.months).toMatchObject({
    description: 'Each entry must be from 1 to 12.',
    items: { minimum: 1, maximum: 12 },
  });
});
