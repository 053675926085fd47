import { dto, list, map, text, type ValueOf } from './field.ts';

export const serviceStackNamespace = 'http://schemas.servicestack.net/types';

const builtIn = { namespace: serviceStackNamespace, ordered: true };

export const ResponseError = dto(
  'ResponseError',
  { ErrorCode: text(), FieldName: text(), Message: text(), Meta: map().optional() },
  builtIn,
);
export type ResponseError = ValueOf<typeof ResponseError>;

export const ResponseStatus = dto(
  'ResponseStatus',
  {
    ErrorCode: text(),
    Message: text(),
    StackTrace: text().optional().about('Never sent'),
    Errors: list(ResponseError).optional(),
    Meta: map().optional(),
  },
  builtIn,
);
export type ResponseStatus = ValueOf<typeof ResponseStatus>;

export const ErrorResponse = dto('ErrorResponse', { ResponseStatus }, builtIn);
export type ErrorResponse = ValueOf<typeof ErrorResponse>;

/** Input that is not of its format or type. The message names the field or position. */
export class Unreadable extends Error {
  override readonly name = 'SerializationException';

  constructor(
    message: string,
    readonly errors: readonly ResponseError[] = [],
  ) {
    super(message);
  }
}

/** Without a limit, a megabyte of bad entries would be answered with a hundred megabytes of errors. */
export const maxFieldErrors = 2000;
