import './paper.css';
import { type ReactNode, useEffect, useState } from 'react';
import { t } from './messages/index.ts';

interface PaperProps {
  readonly rows: readonly string[];
  /** The parts in red, in the order of the rows. */
  readonly red?: readonly string[];
  readonly imagePath?: string;
  /** Keeps every column in its place. Otherwise rows wrap, so that a narrow card can have large letters. */
  readonly isExact?: boolean;
  /** Shows only the rows from the first index up to the second. */
  readonly range?: readonly [number, number];
}

const retryMs = 3000;

const isRule = (row: string): boolean => row.trim().length > 8 && !/[\p{L}\p{N}]/u.test(row);

/** Gaps and long runs of stars or dashes would push the words of a row apart. */
const narrowed = (text: string): string =>
  text.replace(/ {3,}/g, '  ').replace(/([^\p{L}\p{N}\s])\1{3,}/gu, '$1$1$1');

/** Each row as black and red parts in turn. */
function inParts(rows: readonly string[], red: readonly string[]): string[][] {
  let next = 0;
  return rows.map((row) => {
    const parts: string[] = [];
    let rest = row;
    for (let part = red[next]; part && rest.includes(part); part = red[++next]) {
      parts.push(rest.slice(0, rest.indexOf(part)), part);
      rest = rest.slice(rest.indexOf(part) + part.length);
    }
    return [...parts, rest];
  });
}

function Picture({ path }: { path: string }): ReactNode {
  const [hasFailed, setFailed] = useState(false);
  useEffect(() => {
    const timer = hasFailed ? setTimeout(() => setFailed(false), retryMs) : undefined;
    return () => clearTimeout(timer);
  }, [hasFailed]);
  return hasFailed ? (
    <p className="paper-red" role="alert">
      {t('pictureMissing')}
    </p>
  ) : (
    <img src={path} alt={t('picture')} onError={() => setFailed(true)} />
  );
}

/** What a till printed. */
export function Paper({ rows, red = [], imagePath, isExact, range }: PaperProps): ReactNode {
  return (
    <div className="paper" data-exact={isExact || undefined} data-piece={range && true} dir="ltr">
      {imagePath && <Picture path={imagePath} />}
      {inParts(rows, red)
        .slice(...(range ?? []))
        .map((parts, index) =>
          !isExact && isRule(parts.join('')) ? (
            <hr key={index} />
          ) : (
            <p key={index}>
              {parts.map((part, at) => (
                <span key={at} className={at % 2 ? 'paper-red' : undefined}>
                  {isExact ? part : narrowed(part)}
                </span>
              ))}
            </p>
          ),
        )}
    </div>
  );
}
