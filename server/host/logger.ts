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
