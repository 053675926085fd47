import { afterAll, expect, test } from 'vitest';
import { formats } from '../../server/formats/index.ts';
import { CreateTicket } from '../../server/restaurant/kitchen/contracts/tickets.ts';
import { startApp } from '../support/app.ts';
import { encode } from './values.ts';

const app = await startApp();
afterAll(() => app.close());

const form = 'application/x-www-form-urlencoded';
const repeat = (times, text, separator = ',') => Array(times).fill(text).join(separator);
const post = (path, body, type) =>
  app.request(`POST ${path}`, body, { 'Content-Type': type, Accept: 'application/json' });

async function expectRefusal(answer, problem) {
  const { status, body } = await answer;
  expect(status).toBe(400);
  expect(body.responseStatus.errorCode).toBe('SerializationException');
  expect(body.responseStatus.message).toContain(problem);
}

const tooMany = 'more than 100000 objects and lists';
const emptyLines = Array(1000).fill({ Orders: Array(101).fill({}) });
const xml = `<ArrayOfCreateTicket>${repeat(1000, `<t><Orders>${repeat(101, '<a/>', '')}</Orders></t>`, '')}</ArrayOfCreateTicket>`;

test.each(formats.filter(({ page }) => !page))(
  'reading $name stops when short lists add up',
  async (format) => {
    const body = format.name === 'xml' ? xml : await encode(format, emptyLines, CreateTicket.batch.request);
    await expectRefusal(post('/api/CreateTicket[]', body, format.contentType), tooMany);
  },
);

test('so does reading an envelope', async () => {
  const envelope = `<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body>${xml}</Body></Envelope>`;
  const { status, text } = await post('/soap11', envelope, 'text/xml');
  expect(status).toBe(500);
  expect(text).toContain(tooMany);
});

test('the fields of a form add up too', async () => {
  await expectRefusal(
    post('/tickets', repeat(101, `orders=[{notes:[${repeat(1000, '{}')}]}]`, '&'), form),
    tooMany,
  );
  expect((await post('/api/FindTasks', repeat(10_000, 'ids=1', '&'), form)).body).toHaveLength(1);
  await expectRefusal(post('/api/FindTasks', repeat(10_001, 'ids=1', '&'), form), 'Ids: more than 10000');
});

test('a megabyte of the shortest valid items is read to its end', async () => {
  const order = `{status:{id:1},items:[${repeat(37, '{product:{id:1},quantity:1}')}]}`;
  const { body } = await post('/api/Order[]', `[${repeat(989, order)}]`, 'application/jsv');
  expect(body.responseStatus.errorCode).toBe('UnknownProduct');
});
