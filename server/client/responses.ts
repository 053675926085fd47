import type { Format } from '../formats/codec.ts';
import { bind, isRecord } from '../schema/bind.ts';
import { ErrorResponse } from '../schema/errors.ts';
import type { Message } from '../schema/message.ts';
import type { Dto, Type } from '../schema/type.ts';
import { ServiceError } from './errors.ts';
import { isSoap } from './requests.ts';

export interface Answer {
  /** Over SOAP, the one in X-Status. */
  readonly status: number;
  readonly statusText: string;
  readonly headers: Headers;
  readonly bytes: Uint8Array;
  readonly format: Format;
}

const asText = (bytes: Uint8Array): string => new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);

const decode = async ({ bytes, format }: Answer, type: Type): Promise<unknown> =>
  (await format.codec()).decode(bytes, type);

export async function readOne(answer: Answer, { response, responseIsOptional }: Message): Promise<unknown> {
  if (!response || answer.status === 204) return undefined;
  if (response.kind === 'text' && !isSoap(answer.format)) {
    const { nothing } = await answer.format.codec();
    const isNothing = responseIsOptional && nothing !== undefined && String(nothing) === String(answer.bytes);
    return isNothing ? undefined : asText(answer.bytes);
  }
  const value = complete(response, bind(response, await decode(answer, response)), responseIsOptional);
  if (value === undefined && !responseIsOptional) throw new Error('It is empty.');
  return value;
}

export async function readBatch(answer: Answer, message: Message, count: number): Promise<unknown[]> {
  const { response, responseIsOptional, batch } = message;
  if (!response) return Array.from({ length: count });
  const decoded = (await decode(answer, batch.response)) ?? [];
  if (!Array.isArray(decoded)) throw new Error('It is not a list.');
  // CSV and ProtoBuf have no null among the entries of a list, and send a record without fields.
  const isNothing = (entry: unknown): boolean =>
    responseIsOptional && isRecord(entry) && Object.keys(entry).length === 0;
  const responses = Array.from({ length: count }, (_, at) =>
    isNothing(decoded[at]) ? undefined : complete(response, bind(response, decoded[at]), responseIsOptional),
  );
  if (!responseIsOptional && responses.includes(undefined)) throw new Error('It leaves entries unanswered.');
  return responses;
}

/** Puts back what some formats cannot tell from absent: an empty list in ProtoBuf, empty text in CSV. */
function complete(type: Type, value: unknown, optional = false): unknown {
  if (value === undefined) {
    if (optional) return undefined;
    return type.kind === 'list' ? [] : type.kind === 'map' ? {} : type.kind === 'text' ? '' : undefined;
  }
  if (type.kind === 'list') return (value as unknown[]).map((entry) => complete(type.of, entry));
  if (type.kind !== 'dto') return value;
  const record = value as Dto;
  for (const member of type.members) {
    const whole = complete(member.type, record[member.name], member.optional);
    if (whole !== undefined) record[member.name] = whole;
  }
  return record;
}

export async function readRefusal(answer: Answer): Promise<ServiceError> {
  const { status, statusText, headers } = answer;
  const refusal = await decode(answer, ErrorResponse.type)
    .then((decoded) => bind(ErrorResponse.type, decoded) as Partial<ErrorResponse> | undefined)
    .catch(() => undefined);
  const {
    ErrorCode = status === 404 ? 'NotFound' : statusText || String(status),
    Message = reasonIn(answer) || `The host answered ${status}.`,
    Errors,
  } = refusal?.ResponseStatus ?? {};
  return new ServiceError(
    status,
    ErrorCode,
    Message,
    Errors,
    Number(headers.get('Retry-After')) || undefined,
  );
}

/** A missing route is explained in plain text, and an envelope that reaches no operation in a SOAP Fault. */
function reasonIn({ headers, bytes }: Answer): string | undefined {
  const text = asText(bytes.subarray(0, 2000));
  if (headers.get('Content-Type')?.startsWith('text/plain')) return text.trim();
  return /<(?:faultstring|\w+:Text\b[^>]*)>([^<]*)/.exec(text)?.[1];
}
