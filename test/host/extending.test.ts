import { expect, test } from 'vitest';
import { HttpError } from '../../server/host/errors.ts';
import { handle } from '../../server/host/handler.ts';
import { metadata } from '../../server/plugins/metadata/index.ts';
import { bool, choice, dto, int, list, text } from '../../server/schema/field.ts';
import { message } from '../../server/schema/message.ts';
import { positive } from '../../server/schema/rules.ts';
import { startHost } from '../support/host.ts';

const Note = dto('Note', { Text: text() });
const echo = (name) =>
  handle(message(name, { request: { Text: text() }, response: Note }), ({ Text }) => ({ Text }));

test('a filter for one service sees its messages and no others, whichever was added first', async () => {
  const [notes, others] = [() => [echo('First'), echo('Second')], () => [echo('Other')]];
  const { request } = await startHost((host) =>
    host
      .requestFilter(notes, ({ Text }) => {
        if (Text === 'no') throw new HttpError(403, 'Refused', 'No.');
      })
      .add(notes, others)
      .responseFilter(notes, (response) => void (response.Text += '!')),
  );
  const answers = [];
  for (const name of ['First', 'Second', 'Other'])
    for (const text of ['yes', 'no']) {
      const { status, body } = await request(`POST /api/${name}`, { text });
      answers.push(body.text ?? status);
    }
  expect(answers).toEqual(['yes!', 403, 'yes!', 403, 'yes', 'no']);
});

const reversed = {
  name: 'nosj',
  contentType: 'application/x-nosj; charset=utf-8',
  codec: () => ({
    decode: (body) => JSON.parse(String(Buffer.from(body).reverse())),
    encode: (value) => [Buffer.from(JSON.stringify(value)).reverse()],
  }),
};

test("a format of one's own is negotiated, listed, and blamed for its own bad input", async () => {
  const { host, request } = await startHost((host) =>
    host
      .use(metadata())
      .addFormat(reversed)
      .add(() => [echo('Say')]),
  );
  const [sent, answered] = ['}"ih":"txet"{', '}"ih":"txeT"{'];
  expect((await request('POST /nosj/reply/Say', sent)).text).toBe(answered);
  expect((await request('POST /api/Say', sent, { 'Content-Type': 'application/x-nosj' })).text).toBe(
    answered,
  );
  expect((await request('GET /api/Say?text=hi', undefined, { Accept: 'application/x-nosj' })).text).toBe(
    answered,
  );
  expect((await request('GET /api/Say.nosj?text=hi')).text).toBe(answered);
  expect((await request('POST /nosj/reply/Say', 'nonsense')).statusText).toBe('SerializationException');
  expect((await request('GET /nosj/metadata?op=Say')).text).toContain('/nosj/reply/Say');
  expect(() => host.addFormat({ ...reversed, name: 'other' })).toThrow(
    'already has a format for application/x-nosj',
  );
  expect(() => host.addFormat({ name: 'half' })).toThrow('Write a format like');
});

test('the page of a read has a form that keeps what was asked, and that of a write has none', async () => {
  const Search = message('Search', {
    route: 'GET /shelves/{Shelf}',
    request: {
      Shelf: int().check(positive),
      Words: list(text()).optional(),
      Sort: choice('New', 'Old').optional(),
      IsLent: bool().optional(),
      Pin: text().optional().secret(),
    },
    response: Note,
  });
  const { request } = await startHost((host) =>
    host.add(() => [handle(Search, () => ({ Text: '' })), echo('Write')]),
  );
  const page = (await request('GET /shelves/3.html?words=a&words=<b>&sort=old&pin=1234')).text;
  const form = /<form.*<\/form>/.exec(page)[0];
  for (const part of [
    'action="/html/reply/Search"',
    'name="shelf" value="3"',
    'name="words" value="a,&lt;b&gt;"',
    '<option selected>Old',
    '<option>true',
  ])
    expect(form).toContain(part);
  expect(form).not.toContain('1234');
  const refused = await request('GET /html/reply/Search?shelf=three');
  expect([refused.status, refused.text.includes('name="shelf" value="three"')]).toEqual([400, true]);
  expect((await request('GET /html/reply/Write?text=a')).text).not.toContain('<form');
});
