import { expect, test } from 'vitest';
import { AppSelfHost, dto, list, message, metadata, soap, text } from '../../server/index.ts';
import { Order } from '../../server/restaurant/orders/contracts.ts';
import { bind } from '../../server/schema/bind.ts';
import { validate } from '../../server/schema/validate.ts';

test.each([
  ['Greet.Name is not a field', () => message('Greet', { request: { Name: text } })],
  ['Guest.Name is not a field', () => dto('Guest', { Name: undefined })],
  ["A list's entry is not a field", () => list({ Name: text() })],
  ['The response of Greet is not a field', () => message('Greet', { response: { Result: text() } })],
  ["'GET /hello/:Name' is not a route", () => message('Greet', { route: 'GET /hello/:Name' })],
  ['not use(soap)', () => new AppSelfHost('Greeter').use(soap)],
  ['Call it to get the plugin', () => new AppSelfHost('Greeter').use(metadata)],
])('a slip in a declaration is named at once: %s', (problem, declare) => expect(declare).toThrow(problem));

test("an order without anything fails first by ServiceStack's rule", () => {
  const errors = validate(Order.request, bind(Order.request, {}), 0);
  expect(errors.map(({ FieldName, ErrorCode }) => `${FieldName} ${ErrorCode}`)).toEqual([
    'Items NotEmpty',
    'Status NotNull',
  ]);
});
