import { type UseMutationResult, useMutation } from '@tanstack/react-query';
import { ArrowRight } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { isRecord } from '../../server/schema/bind.ts';
import type { Type } from '../../server/schema/type.ts';
import { explain } from '../live/api.ts';
import { basePath } from '../live/browser.ts';
import { Button } from '../ui/button.tsx';
import { formatBytes, formatMs } from '../ui/format.ts';
import { Notice } from '../ui/surfaces.tsx';
import { type Draft, headerOf } from './draft.ts';
import { exchange, type Reply } from './exchange.ts';
import { Body, HeaderList, Refusal, Section, Status, Verb } from './parts.tsx';

interface Sending {
  readonly draft: Draft;
  readonly type?: Type;
}

type Exchanging = UseMutationResult<Reply, Error, Sending>;

export const useExchange = (): Exchanging =>
  useMutation({ mutationFn: ({ draft, type }: Sending) => exchange(draft, type) });

const maxLinks = 24;

/** Each link to this host by its path, with its relation. The response's own come before those of its entries. */
function linksIn({ json, text, headers }: Reply): [path: string, rel: string][] {
  const links = new Map<string, string>();
  const base = location.origin + basePath;
  const add = (href: unknown, rel: unknown): void => {
    if (typeof href !== 'string') return;
    const local = href.startsWith(`${base}/`) ? href.slice(base.length) : href;
    const path = local.replace(/^\/?/, '/');
    if (!/^([a-z][\w+.-]*:|\/\/)/i.test(local))
      links.set(
        path,
        [...new Set([links.get(path), rel])].filter((name) => typeof name === 'string').join(', '),
      );
  };
  add(headerOf(headers, 'location'), 'location');
  const queue: unknown[] = [parsed(json ?? text)];
  for (const value of queue) {
    if (isRecord(value)) add(value.href ?? value.Href, value.rel ?? value.Rel);
    if (typeof value === 'object' && value) for (const inner of Object.values(value)) queue.push(inner);
    if (links.size >= maxLinks) break;
  }
  return [...links].map(([path, rels]) => [path, [...new Set(rels.split(', '))].join(', ')]);
}

function parsed(text = ''): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** What came back, with its links to follow. */
export function ReplyView({ exchanging }: { exchanging: Exchanging }): ReactNode {
  const { data: reply, error, variables, mutate } = exchanging;
  const top = useRef<HTMLOutputElement>(null);
  useEffect(() => {
    if (reply) top.current?.scrollIntoView({ block: 'center' });
  }, [reply]);
  if (error) return <Notice tone="danger">{explain(error)}</Notice>;
  if (!reply || !variables) return null;

  const links = linksIn(reply);
  const follow = (path: string): void =>
    mutate({ draft: { verb: 'GET', path, headers: [{ Name: 'Accept', Value: 'application/json' }] } });
  return (
    <section className="reply stack" aria-label="Response">
      <output className="row" ref={top}>
        <Status status={reply.status} reason={reply.reason} />
        <span className="grow truncate mono">
          <Verb verb={variables.draft.verb} /> {variables.draft.path}
        </span>
        <span className="muted numeric">
          {formatMs(reply.ms)} · {formatBytes(reply.bytes.length)}
        </span>
      </output>
      {reply.error && <Refusal status={reply.status} error={reply.error} />}
      {links.length > 0 && (
        <Section title="Links">
          <div className="row">
            {links.map(([path, rel]) => (
              <Button key={path} size="small" icon={ArrowRight} onClick={() => follow(path)}>
                {rel} <span className="muted mono truncate">{path}</span>
              </Button>
            ))}
          </div>
        </Section>
      )}
      <Body
        title="Response body"
        contentType={headerOf(reply.headers, 'content-type')}
        text={reply.text}
        bytes={reply.bytes}
        decoded={reply.json}
      />
      <Section title="Response headers">
        <HeaderList headers={reply.headers} />
      </Section>
    </section>
  );
}
