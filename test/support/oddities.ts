import { handle } from '../../server/host/handler.ts';
import { metadata } from '../../server/plugins/metadata/index.ts';
import { soap } from '../../server/plugins/soap/index.ts';
import {
  bool,
  choice,
  dataContract,
  date,
  dto,
  int,
  list,
  map,
  number,
  text,
} from '../../server/schema/field.ts';
import { message } from '../../server/schema/message.ts';
import { between, length } from '../../server/schema/rules.ts';
import { startHost } from './host.ts';

// Declarations that the restaurant has no use for, but someone's own service may.

const awkward = `<script>alert("x")</script> */ &amp;\n]]> \u2028 '`;

const Part = dto('Part', { Part: text(), Weight: number() });
const ForeignPart = dto('Part', { Code: int() }, { namespace: dataContract('Depot.Stock') });
const ThirdPart = dto('Part', { Done: bool() });

const everything = {
  Count: int().check(between(-5, -1)).about(awkward),
  Label: text().check(length(8, 20)),
  Size: choice('small', 'extra "large"'),
  Sizes: list(choice('small', 'large')),
  When: date(),
  Days: list(date()),
  Grid: list(list(int())),
  Tags: map(),
  Shelves: list(map()),
  Parts: list(Part),
  Foreign: ForeignPart,
  Third: ThirdPart,
  Maybe: int().optional(),
  Alias: text().added().example(awkward),
};
const Everything = dto('Everything', everything);

export const value = {
  Count: -3,
  Label: 'Crème, "brûlée" 寿司',
  Size: 'extra "large"',
  Sizes: ['large', 'small'],
  When: new Date('2025-03-01T10:20:30.123Z'),
  Days: [new Date('1969-07-20T00:00:00Z')],
  Grid: [[1, 2], [3]],
  Tags: { Colour: 'red' },
  Shelves: [{ Top: 'jam' }],
  Parts: [{ Part: 'lid', Weight: 0.25 }],
  Foreign: { Code: 7 },
  Third: { Done: true },
  Maybe: 0,
  Alias: 'a&b',
};

export const Echo = message('Echo', { summary: awkward, request: everything, response: Everything });
export const Count = message('Count', { route: 'GET /things/{Id}', request: { Id: int() }, response: int() });
const Forget = message('Forget', { route: 'DELETE /things/{Key}', request: { Key: int() } });
export const Now = message('Now', { route: 'GET /now', response: date() });
export const Say = message('Say', {
  route: 'GET /say/{Words}',
  request: { Words: text().optional() },
  response: text().optional(),
});

const oddService = () => [
  handle(Echo, (request) => request),
  handle(Count, ({ Id }) => Id * 2),
  handle(Forget, () => {}),
  handle(Now, () => value.When),
  handle(Say, ({ Words }) => Words),
];

export const startOddHost = () => startHost((host) => host.use(metadata(), soap()).add(oddService));
