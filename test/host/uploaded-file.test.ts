import { randomBytes } from 'node:crypto';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { uploadedFile } from '../../server/host/body.ts';

const file = Buffer.concat([randomBytes(200_000), Buffer.from('\r\n--edg\r\n')]);
const part = (name, content) => [`\r\n--edge\r\nContent-Disposition: form-data; ${name}\r\n\r\n`, content];
const filePart = part('name="file"; filename="a.bin"', file);

function read(pieces, size, type = 'multipart/form-data; boundary=edge') {
  const body = Buffer.concat(pieces.map((piece) => Buffer.from(piece)));
  const chunks = Array.from({ length: Math.ceil(body.length / size) }, (_, at) =>
    body.subarray(at * size, (at + 1) * size),
  );
  return buffer(uploadedFile(Object.assign(Readable.from(chunks), { headers: { 'content-type': type } })));
}

test.each([997, 65_536, 1e6])(
  'a file arrives whole in chunks of %i bytes, bare or in a form',
  async (size) => {
    expect((await read([file], size, 'application/octet-stream')).equals(file)).toBe(true);
    for (const ending of ['\r\n--edge--\r\n', '\r\n--edge\r\n'])
      expect((await read([...part('name="note"', 'hi'), ...filePart, ending], size)).equals(file)).toBe(true);
  },
);

test.each([
  ['holds no file', [...part('name="note"', 'hi'), '\r\n--edge--\r\n']],
  ['holds 2 files', [...filePart, ...filePart, '\r\n--edge--\r\n']],
  ['not a valid multipart form', filePart],
  ['not a valid multipart form', ['nothing like one']],
])('a form is refused that %s', async (reason, pieces) => {
  await expect(read(pieces, 4096)).rejects.toThrow(reason);
});
