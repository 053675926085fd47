import { PNG } from 'pngjs';
import { toPaper } from '../../../../server/restaurant/printing/incoming/decode/paper.ts';
import { JobSplitter } from '../../../../server/restaurant/printing/incoming/decode/splitter.ts';

/** Text stands for its bytes, one a character. */
export const bytes = (...parts) =>
  Buffer.concat(
    parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'latin1') : Buffer.from(part))),
  );

export const cut = '\x1dV\x00';

/** All that comes of one connection. */
export function split(...chunks) {
  const splitter = new JobSplitter();
  const steps = chunks.flatMap((chunk) => [...splitter.push(bytes(chunk))]).concat([...splitter.end()]);
  return {
    steps,
    jobs: steps.flatMap(({ job }) => job ?? []),
    replies: bytes(...steps.flatMap(({ reply }) => (reply ? [reply] : []))).toString('hex'),
  };
}

export const papersOf = (sent, settings) => split(sent).jobs.map((job) => toPaper(job, settings));

export const rowsOf = (sent, settings) => papersOf(sent, settings)[0].rows.map(({ text }) => text);

export const epos = (content) =>
  `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body><epos-print xmlns="http://www.epson-pos.com/schemas/2011/03/epos-print">${content}</epos-print></s:Body></s:Envelope>`;

/** A black and white picture that no turn or mirror maps on to itself. */
export function drawing(width, height) {
  const png = new PNG({ width, height });
  png.data.fill(255);
  for (let dot = 0; dot < width * height; dot++)
    if ((dot * dot + 3 * (dot >> 4)) % 7 < 2) png.data.fill(0, 4 * dot, 4 * dot + 3);
  return png;
}
