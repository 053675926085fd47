import { isUtf8 } from 'node:buffer';
import { lineBreak } from '../../../formats/csv-parser.ts';
import { decodeText } from '../../../formats/text.ts';
import { charsetOf, mediaTypeOf } from '../../../host/negotiator.ts';
import { badFile, badRows } from './faults.ts';

const western = 'windows-1252';

// These patterns are of bytes, read as Latin-1.

/** A zip archive (.xlsx, .ods, .numbers), or the container of an .xls. */
// oxlint-disable-next-line no-control-regex
const workbook = /^(PK\x03\x04|\xd0\xcf\x11\xe0)/;
const utf16 = /^(\xff\xfe|\xfe\xff|.?\0)/s;
/** A byte order mark, or an accent, punctuation mark or emoji as UTF-8 writes it. */
const someUtf8 = /^\xef\xbb\xbf|[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\x82][\x80-\xbf]|\xf0\x9f/;
/** What no Western menu holds, but text in other code pages does. */
const notWestern = [
  /[\x81\x83\x88\x8d\x8f\x90\x98\x9d]/, // unassigned, or next to unused
  /[\xa1-\xff]{4}/, // a word in another script
  /[a-z][\x8a\x8c\x8e\x9f]/, // a capital in mid-word: an accent from a Mac or DOS
  /[a-z][\x82\x84\x86\x87\x89\xa5\xb3\xb9\xbe\xbf]+[a-z]/, // a sign in mid-word: DOS or Central European
];

export interface Decoded {
  readonly text: string;
  readonly guessed?: string;
}

function refuseLine(bytes: string, isBad: (line: string) => boolean, cause: string): void {
  const index = bytes.split(lineBreak).findIndex(isBad);
  if (index >= 0) throw badRows({ row: index + 1, code: 'InvalidEncoding', cause });
}

/** Unicode shows what it is. Of the code pages only Windows-1252 is guessed, and only while it makes sense. */
export function decodeFile(file: Buffer, contentType = ''): Decoded {
  const bytes = file.toString('latin1');
  if (mediaTypeOf(contentType) === 'multipart/form-data')
    throw badFile('Send the file itself as the body, not a form. With curl, use --data-binary @menu.csv.');
  if (workbook.test(bytes)) throw badFile('This is a workbook, not a CSV file. Save it as CSV UTF-8.');

  // Many clients say UTF-8 of whatever they send, and real UTF-16 is told by its bytes.
  const declared = charsetOf(contentType);
  if (declared && !declared.startsWith('utf')) return { text: decodeText(file, declared) };
  if (isUtf8(file) || utf16.test(bytes)) return { text: decodeText(file) };

  if (someUtf8.test(bytes)) {
    refuseLine(
      bytes,
      (line) => !isUtf8(Buffer.from(line, 'latin1')),
      'A letter is not in UTF-8, the encoding of the rest of the file. Type it again, and save the file as CSV UTF-8.',
    );
  }
  refuseLine(
    bytes,
    (line) => notWestern.some((pattern) => pattern.test(line)),
    'The encoding is not UTF-8, UTF-16 or Windows-1252. Save the file as CSV UTF-8, or name its charset in Content-Type.',
  );
  return { text: decodeText(file, western), guessed: western };
}
