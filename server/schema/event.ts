import { type AnyField, date, dto, type Field, text } from './field.ts';
import type { Type } from './type.ts';

declare const inferred: unique symbol;

/** A kind of event on the event stream. */
export interface Topic<Payload = unknown> {
  /** Its `event:` on the wire. */
  readonly name: string;
  /** The permission that a listener needs. */
  readonly access: string;
  readonly payload: Type;
  readonly [inferred]?: Payload;
}

export const topic = <Payload>(
  name: string,
  access: string,
  payload: AnyField & Field<Payload, unknown>,
): Topic<Payload> => ({ name, access, payload: payload.type });

const Pulse = dto('Pulse', {
  Now: date().about("The host's clock"),
  Problem: text().optional().about('Why the host cannot vouch for what a listener shows'),
});

/** Opens a stream, and comes again whenever events may have been missed: read the current state anew. */
export const Sync = topic('sync', 'public', Pulse);

/** Proves, every `heartbeatMs`, that the stream is alive and that nothing has been missed. */
export const Heartbeat = topic('heartbeat', 'public', Pulse);

export const heartbeatMs = 2000;
