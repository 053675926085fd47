import { type Format, lazy } from './codec.ts';
import { json } from './json.ts';

export { json };

export const jsv: Format = {
  name: 'jsv',
  contentType: 'application/jsv',
  mediaTypes: ['application/jsv', 'text/jsv'],
  codec: lazy(async () => (await import('./jsv.ts')).codec),
};

export const xml: Format = {
  name: 'xml',
  contentType: 'application/xml',
  mediaTypes: ['application/xml', 'text/xml'],
  codec: lazy(async () => (await import('./xml.ts')).codec),
};

export const csv: Format = {
  name: 'csv',
  contentType: 'text/csv',
  mediaTypes: ['text/csv', 'application/csv'],
  codec: lazy(async () => (await import('./csv.ts')).codec),
};

export const protobuf: Format = {
  name: 'x-protobuf',
  aliases: ['protobuf'],
  contentType: 'application/x-protobuf',
  mediaTypes: ['application/x-protobuf', 'application/protobuf'],
  binary: true,
  codec: lazy(async () => (await import('./protobuf.ts')).codec),
};

export const msgpack: Format = {
  name: 'x-msgpack',
  aliases: ['msgpack'],
  contentType: 'application/x-msgpack',
  mediaTypes: ['application/x-msgpack', 'application/msgpack', 'application/vnd.msgpack'],
  binary: true,
  codec: lazy(async () => (await import('./msgpack.ts')).codec),
};

export const html: Format = {
  name: 'html',
  contentType: 'text/html; charset=utf-8',
  mediaTypes: ['text/html'],
  page: true,
  headers: {
    'Content-Security-Policy':
      "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
    'X-Content-Type-Options': 'nosniff',
  },
  codec: lazy(async () => (await import('./html.ts')).codec),
};

/** In order of preference, for an Accept header that ranks several equally. */
export const formats: readonly Format[] = [json, html, xml, jsv, csv, protobuf, msgpack];
