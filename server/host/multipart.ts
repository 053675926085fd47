import { Busboy } from '@fastify/busboy';
import { Unreadable } from '../schema/errors.ts';
import { limits } from '../schema/limits.ts';

export interface Multipart {
  /** The parts that are not files, as names and values. */
  readonly fields: [string, string][];
  readonly files: Buffer[];
}

const invalid = (): Unreadable => new Unreadable('The body is not a valid multipart form.');

/** ServiceStack's .NET client ends a form with an ordinary boundary, without the two hyphens that close it. */
function closed(contentType: string, body: Buffer): Buffer {
  const boundary = /;\s*boundary="?([^";]+)/i.exec(contentType)?.[1];
  const ending = `\r\n--${boundary}\r\n`;
  const isOpen = body.subarray(-ending.length).toString('latin1') === ending;
  return isOpen ? Buffer.concat([body.subarray(0, -2), Buffer.from('--\r\n')]) : body;
}

/** Node's own `formData()` refuses the forms of several real clients. */
export function readMultipart(contentType: string, body: Buffer): Promise<Multipart> {
  return new Promise<Multipart>((resolve, reject) => {
    const fields: Multipart['fields'] = [];
    const files: Buffer[][] = [];
    const parser = Busboy({
      headers: { 'content-type': contentType },
      limits: { parts: limits.listLength, fieldSize: body.length },
    });
    parser.on('field', (name, value) => fields.push([name, value]));
    parser.on('file', (_name, stream) => {
      const chunks: Buffer[] = [];
      files.push(chunks);
      stream.on('data', (chunk: Buffer) => chunks.push(chunk)).on('error', reject);
    });
    parser.on('partsLimit', () =>
      reject(new Unreadable(`The form has more than ${limits.listLength} parts.`)),
    );
    parser.on('error', reject);
    parser.on('finish', () => resolve({ fields, files: files.map((chunks) => Buffer.concat(chunks)) }));
    parser.end(closed(contentType, body));
  }).catch((error: unknown) => Promise.reject(error instanceof Unreadable ? error : invalid()));
}

/** The one file of a form, and the fields that came with it. */
export async function readUpload(
  contentType: string,
  body: Buffer,
): Promise<{ file: Buffer; fields: Multipart['fields'] }> {
  const { fields, files } = await readMultipart(contentType, body);
  const [file, ...others] = files;
  if (!file) throw new Unreadable('The form holds no file. With curl, put @ before its path: -F file=@PATH.');
  if (others.length > 0) throw new Unreadable(`The form holds ${files.length} files. Send one at a time.`);
  return { file, fields };
}
