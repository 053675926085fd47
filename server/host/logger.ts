import pino from 'pino';

type Write = (fields: object, message: string) => void;

/** The part of pino that a host uses. */
export interface Logger {
  readonly info: Write;
  readonly warn: Write;
  readonly error: Write;
}

export interface LogDestination {
  write(line: string): unknown;
}

/** Writes one line of JSON for each event. */
export const createLogger = (destination: LogDestination = process.stderr): Logger =>
  pino(
    {
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
    },
    destination,
  );

/** Calls a listener that nobody waits for. If it throws or rejects, that is logged as `failure`. */
export function runLogged<T>(
  logger: Logger,
  failure: string,
  listener: (value: T) => unknown,
  value: T,
): void {
  try {
    const result = listener(value);
    if (result instanceof Promise) result.catch((err: unknown) => logger.error({ err }, failure));
  } catch (err) {
    logger.error({ err }, failure);
  }
}
