import { expect, test } from 'vitest';
import { readUpload } from '../../server/host/multipart.ts';

const type = 'multipart/form-data; boundary=--edge';
const file =
  '----edge\r\nContent-Disposition: form-data; name="file"; filename="a.txt"\r\n\r\n\xff\x00a\r\n\r\n';
const field = '----edge\r\nContent-Disposition: form-data; name="Preview"\r\n\r\ntrue\r\n';
const read = (body, contentType = type) => readUpload(contentType, Buffer.from(body, 'latin1'));

test.each([
  ['as the standard has it', `${field}${file}----edge--\r\n`],
  ['without a last line end', `${file}${field}----edge--`],
  ['as .NET sends it, after an empty line and never closed', `\r\n${field}${file}----edge\r\n`],
])('a form %s gives its file byte for byte, and its fields', async (_, body) => {
  expect(await read(body)).toEqual({
    file: Buffer.from('\xff\x00a\r\n', 'latin1'),
    fields: [['Preview', 'true']],
  });
});

test.each([
  ['has no file', `${field}----edge--`, type, /holds no file/],
  ['has two files', `${file}${file}----edge--`, type, /holds 2 files/],
  ['is cut short', file, type, /not a valid multipart form/],
  ['is cut short in a field', field, type, /not a valid multipart form/],
  ['is cut short in its headers', file.slice(0, 30), type, /not a valid multipart form/],
  ['is no form', 'Hello', type, /not a valid multipart form/],
  ['names no boundary', `${file}----edge--`, 'multipart/form-data', /not a valid multipart form/],
])('a form that %s is refused', async (_, body, contentType, cause) => {
  await expect(read(body, contentType)).rejects.toThrow(cause);
});
