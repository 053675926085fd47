import { isUtf8 } from 'node:buffer';
import { lineBreak } from '../../../../formats/csv-parser.ts';
import { decodeText } from '../../../../formats/text.ts';
import type { FileLayout } from '../contracts.ts';
import { ask, badParameter, badRows, quote } from '../faults.ts';
import { codePages, decode, isKnownEncoding, rankCodePages, western } from './code-pages.ts';

// These patterns are of bytes, read as Latin-1.

const utf16 = /^(\xff\xfe|\xfe\xff|.?\0)/s;
const someUtf8 = /^\xef\xbb\xbf|[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\x82][\x80-\xbf]|\xf0\x9f/;
const utf8Character = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

/** How much likelier than the next a code page must be, to be taken without asking. */
const clearLead = { latin: 1.1, other: 1.5 };

export interface Decoded {
  readonly text: string;
  readonly guessed?: string;
}

function refuseRow(index: number, cause: string): void {
  if (index >= 0) throw badRows({ row: index + 1, code: 'InvalidEncoding', column: 'Encoding', cause });
}

/** A file in UTF-8 to which another program has added a line. Asian code pages form valid UTF-8 only by chance. */
function refuseMixture(bytes: string): void {
  const lines = bytes.split(lineBreak).map((line) => ({ line, stray: line.replace(utf8Character, '') }));
  const isBad = ({ stray }: { stray: string }): boolean => /[\x80-\xff]/.test(stray);
  const good = lines.filter((each) => each.line !== each.stray && !isBad(each));
  const bad = lines.filter(isBad);
  const isAccented = bad.every(({ stray }) => !/[\x80-\xff]{3}/.test(stray));
  if (
    bytes.startsWith('\xef\xbb\xbf') ||
    good.length > bad.length ||
    (isAccented && good.some(({ line }) => someUtf8.test(line)))
  )
    refuseRow(
      lines.findIndex(isBad),
      'A letter is not in UTF-8, the encoding of the rest of the file. Type it again, and save the file as CSV UTF-8.',
    );
}

function likeliest(file: Buffer): { order: string[]; best?: string } {
  const guesses = rankCodePages(file);
  const [first, second] = guesses;
  const isClear =
    first &&
    first.score > 0 &&
    (first.encoding === western ||
      first.score >=
        (second?.score ?? 0) * (codePages[first.encoding]?.isLatin ? clearLead.latin : clearLead.other));
  return { order: guesses.map(({ encoding }) => encoding), best: isClear ? first.encoding : undefined };
}

function decodeNamed(file: Buffer, encoding: string): string {
  if (!isKnownEncoding(encoding))
    throw badParameter(
      'Encoding',
      `The Encoding ${quote(encoding)} is not known. Name one such as windows-1250.`,
    );
  const text = decode(file, encoding);
  refuseRow(
    text.split(lineBreak).findIndex((line) => line.includes('\ufffd')),
    `A letter is not valid in ${encoding}. Choose another Encoding.`,
  );
  return text;
}

/** Unicode shows what it is. A code page is guessed from the words that it gives, or asked for. */
export function decodeFile(file: Buffer, layout: FileLayout, chosen?: string, declared?: string): Decoded {
  const bytes = file.toString('latin1');
  const isUnicode = isUtf8(file) || utf16.test(bytes);
  // Many clients say UTF-8 of whatever they send, and real UTF-16 is told by its bytes.
  const hasMark = bytes.startsWith('\xef\xbb\xbf') || utf16.test(bytes);
  const named =
    chosen?.trim().toLowerCase() || (hasMark || declared?.startsWith('utf') ? undefined : declared);
  const { order, best } = isUnicode ? { order: [] } : likeliest(file);
  const isGuess = !named && !isUnicode;

  const sample = Buffer.from(
    /[^\t\r\n,;"]{0,12}[\x80-\xff][^\t\r\n,;"]{0,24}/.exec(bytes)?.[0] ?? '',
    'latin1',
  );
  const labelOf = (encoding: string): string => {
    const label = codePages[encoding]?.label ?? (encoding === 'utf-8' ? 'Unicode' : encoding);
    return isUnicode || !isKnownEncoding(encoding) ? label : `${label}: ${decode(sample, encoding)}`;
  };
  const Answer = named ?? (isUnicode ? 'utf-8' : best);
  const offered = new Set([...order, 'utf-8', ...Object.keys(codePages), Answer ?? western]);
  const question = {
    Parameter: 'Encoding' as const,
    Text: 'The file does not say how its letters are encoded. Which reads rightly?',
    Choices: [...offered].map((Value) => ({ Value, Label: labelOf(Value) })),
    Answer,
    IsGuess: isGuess,
  };
  if (isGuess && !Answer) refuseMixture(bytes);
  const encoding = ask(layout, question);
  if (isGuess) refuseMixture(bytes);
  if (isUnicode && encoding === 'utf-8') return { text: decodeText(file) };
  return { text: decodeNamed(file, encoding), guessed: isGuess ? encoding : undefined };
}
