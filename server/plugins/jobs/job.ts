import { asField, type Field } from '../../schema/field.ts';
import { recordCodec } from '../../store/record-codec.ts';

export interface JobOptions {
  /** The pause after the first failure. It doubles after each further one. */
  readonly firstDelayMs?: number;
  readonly maxDelayMs?: number;
  /** After this many failures the job waits for an admin. It may be Infinity. */
  readonly maxAttempts?: number;
  /** An attempt that takes longer is aborted, and counts as a failure. */
  readonly timeoutMs?: number;
}

/** A kind of work that leaves the process. */
export interface Job<Payload = unknown, Input = Payload> extends Required<JobOptions> {
  readonly name: string;
  serialize(payload: Input | Payload): string;
  parse(json: string): Payload;
}

export interface Attempt<Payload> {
  /** The job's, so it is the same in every attempt. */
  readonly id: number;
  /** Counts from 1. */
  readonly attempt: number;
  /** The job came back with a backup, so it has probably been done already. */
  readonly isRestored: boolean;
  /** Aborts at the timeout, when the job is discarded, and when the host stops. */
  readonly signal: AbortSignal;
  /** Durably replaces the payload that later attempts get. */
  update(this: void, payload: Payload): Promise<void>;
}

/** It fails by throwing. It may run again after it has succeeded, if the host dies just then. */
export type JobHandler<Payload> = (payload: Payload, attempt: Attempt<Payload>) => unknown;

const maxPayloadLength = 1024 * 1024;
/** Node's timers cannot wait longer. */
const maxTimerMs = 2 ** 31 - 1;

/** Declares a kind of job. With the defaults, one that keeps failing is tried for about a day. */
export function job<Payload, Input>(
  name: string,
  payload: Field<Payload, Input>,
  { firstDelayMs = 1000, maxDelayMs = 60 * 60_000, maxAttempts = 36, timeoutMs = 60_000 }: JobOptions = {},
): Job<Payload, Input> {
  if (!/^[A-Za-z]\w{0,99}$/.test(name))
    throw new TypeError(`'${name}' cannot name a job: use letters and digits.`);
  for (const [option, ms] of Object.entries({ firstDelayMs, maxDelayMs, timeoutMs })) {
    if (!(ms > 0 && ms <= maxTimerMs))
      throw new TypeError(`${option} of ${name} must be from 1 to ${maxTimerMs}.`);
  }
  if (!(maxAttempts >= 1)) throw new TypeError(`maxAttempts of ${name} must be at least 1.`);
  const { encode, decode } = recordCodec(asField(payload, `The payload of ${name}`).type, name, {});

  return {
    name,
    firstDelayMs,
    maxDelayMs,
    maxAttempts,
    timeoutMs,
    serialize(value) {
      const json = JSON.stringify(encode(value));
      if (json.length <= maxPayloadLength) return json;
      throw new RangeError(`The payload of ${name} may have at most ${maxPayloadLength} characters as JSON.`);
    },
    parse: (json) => decode(JSON.parse(json)) as Payload,
  };
}

/** The pause after that many failures. */
export const backoffMs = ({ firstDelayMs, maxDelayMs }: Job, failures: number): number =>
  Math.min(maxDelayMs, firstDelayMs * 2 ** (failures - 1));
