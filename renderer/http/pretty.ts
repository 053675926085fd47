// Laid out by its punctuation and never parsed, so that a broken or clipped body shows too, with nothing rounded.

export interface Token {
  readonly text: string;
  readonly kind?: 'name' | 'text' | 'literal';
}

const maxDepth = 40;
const newLine = (depth: number): Token => ({
  text: `\n${'  '.repeat(Math.max(0, Math.min(depth, maxDepth)))}`,
});

const jsonPieces = /"(?:[^"\\]|\\.)*"?|\{\s*\}|\[\s*\]|[{}[\],:]|[^\s"{}[\],:]+/gs;
// In JSV a quote is doubled, and a bare value may hold spaces and colons.
const jsvPieces = /"(?:[^"]|"")*"?|\{\}|\[\]|[{}[\],]|[^"{}[\],]+/g;

/** A colon ends a name only at the start of a member. */
const splitJsv = (text: string): string[] =>
  Array.from(text.match(jsvPieces) ?? []).flatMap((piece, at, pieces) => {
    const member = ['{', ','].includes(pieces[at - 1] ?? '') && /^(\w+)(:)(.*)$/s.exec(piece);
    return member ? member.slice(1).filter(Boolean) : [piece];
  });

function layOutBraces(pieces: readonly string[]): Token[] {
  let depth = 0;
  return pieces.flatMap((piece, at): Token[] => {
    if (piece === '{' || piece === '[') return [{ text: piece }, newLine(++depth)];
    if (piece === '}' || piece === ']') return [newLine(--depth), { text: piece }];
    if (piece === ',') return [{ text: piece }, newLine(depth)];
    if (piece === ':') return [{ text: ': ' }];
    if (/^[{[]/.test(piece)) return [{ text: piece }];
    if (pieces[at + 1] === ':') return [{ text: piece, kind: 'name' }];
    return [
      { text: piece, kind: /^(-?[\d.]+(e[+-]?\d+)?|true|false|null)$/i.test(piece) ? 'literal' : 'text' },
    ];
  });
}

function layOutXml(text: string): Token[] {
  const all = text.match(/<!\[CDATA\[.*?(?:\]\]>|$)|<!--.*?(?:-->|$)|<[^<>]*>?|[^<]+/gs) ?? [];
  const isTag = (piece = ''): boolean => /^<(?!!\[)/.test(piece);
  const opens = (piece = ''): boolean => /^<[^/!?]/.test(piece) && !piece.endsWith('/>');
  const pieces = all.filter(
    (piece, at) => piece.trim() || (opens(all[at - 1]) && all[at + 1]?.startsWith('</')),
  );
  let depth = 0;
  return pieces.flatMap((piece, at): Token[] => {
    if (!isTag(piece)) return [{ text: piece, kind: 'text' }];
    const closes = piece.startsWith('</');
    const last = pieces[at - 1];
    if (closes) depth--;
    const lead = isTag(last) && !(closes && opens(last)) ? [newLine(depth)] : [];
    if (opens(piece)) depth++;
    return [...lead, { text: piece, kind: 'name' }];
  });
}

/** Gives nothing for text that has no structure to show. */
export function layOut(text: string, contentType = ''): Token[] | undefined {
  if (/csv|html|multipart/i.test(contentType)) return undefined;
  if (/^\s*</.test(text)) return layOutXml(text);
  if (!/^\s*[{[]/.test(text)) return undefined;
  const isJsv = /jsv/i.test(contentType) || (!/json/i.test(contentType) && /^\[?\{\w+:/.test(text));
  return layOutBraces(isJsv ? splitJsv(text.trim()) : (text.trim().match(jsonPieces) ?? []));
}

export function hexDump(bytes: Uint8Array): string {
  const lines: string[] = [];
  for (let at = 0; at < bytes.length; at += 16) {
    const row = Array.from(bytes.subarray(at, at + 16));
    const hex = row.map((byte) => byte.toString(16).padStart(2, '0')).join(' ');
    const chars = String.fromCharCode(...row).replace(/[^ -~]/g, '·');
    lines.push(`${hex.padEnd(48)} ${chars}`);
  }
  return lines.join('\n');
}
