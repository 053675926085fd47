import { HttpError } from '../../../host/errors.ts';
import type { ResponseError } from '../../../schema/errors.ts';
import { ambiguousFile, type FileLayout, type FileQuestion } from './contracts.ts';

const maxListed = 100;

export interface Fault {
  readonly row: number;
  readonly code: string;
  readonly column?: string;
  readonly cause: string;
}

const toError = ({ row, code, column = '', cause }: Fault): ResponseError => ({
  ErrorCode: code,
  FieldName: column,
  Message: `Row ${row}: ${cause}`,
  Meta: { Row: String(row) },
});

/** Enough of a cell to find it by. */
export const quote = (text: string): string => `'${text.length > 40 ? `${text.slice(0, 40)}…` : text}'`;

export const badFile = (message: string): HttpError => new HttpError(400, 'InvalidFile', message);

/** Lists the faults by row, so that they can all be mended in one go. */
export function badRows(first: Fault, others: readonly Fault[] = []): HttpError {
  const errors = [first, ...others.slice(0, maxListed - 1)].map(toError);
  const more = others.length > 0 ? ` The file has ${others.length + 1} faults in all.` : '';
  return new HttpError(400, first.code, toError(first).Message + more, { errors });
}

/** Notes a question in the layout and gives its answer. Without an answer, the file is refused. */
export function ask(layout: FileLayout, question: FileQuestion): string {
  layout.Questions.push(question);
  const { Parameter, Text, Choices, Answer } = question;
  if (Answer !== undefined) return Answer;
  const choices = Choices.slice(0, 5).map(
    ({ Value, Label }) => `${Parameter}=${Value}${Label === Value ? '' : ` (${Label})`}`,
  );
  throw badParameter(Parameter, `${Text} Say so with ${choices.join(' or ')}.`, ambiguousFile);
}

export const badParameter = (FieldName: string, Message: string, ErrorCode = 'InvalidFile'): HttpError =>
  new HttpError(400, ErrorCode, Message, { errors: [{ ErrorCode, FieldName, Message }] });
