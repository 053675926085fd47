import { bool, choice, dto, int, list, text, type ValueOf } from '../../schema/field.ts';
import { message, verbs } from '../../schema/message.ts';

const TypeReference = dto('TypeReference', {
  Kind: choice('int', 'number', 'bool', 'date', 'text', 'map', 'dto'),
  ListDepth: int().about('0 for one value, 1 for a list of them, 2 for a list of lists').example(0),
  Dto: text().optional().about('Of a dto: its Id among Types'),
  Choices: list(text()).optional().about('Of text that comes from a fixed set'),
});
export type TypeReference = ValueOf<typeof TypeReference>;

const RuleDescription = dto('RuleDescription', {
  Code: text().about('The ErrorCode when it is broken').example('NotEmpty'),
  Demand: text().example('must not be empty'),
});

const FieldDescription = dto('FieldDescription', {
  Name: text().example('Id'),
  Type: TypeReference,
  IsOptional: bool(),
  IsAdded: bool().about('Newer than some clients, so it comes last where position counts'),
  IsSecret: bool().about('Never logged'),
  About: text().optional(),
  Default: text().optional().about('In JSON'),
  Example: text().optional().about('In JSON'),
  Rules: list(RuleDescription),
});
export type FieldDescription = ValueOf<typeof FieldDescription>;

const TypeDescription = dto('TypeDescription', {
  Id: text().about('Unique, and its name in generated code').example('GetNote'),
  Name: text().about('On the wire').example('GetNote'),
  Namespace: text().about('In XML').example(''),
  IsOrdered: bool().about('No format sorts its fields'),
  Fields: list(FieldDescription),
});
export type TypeDescription = ValueOf<typeof TypeDescription>;

const Verb = choice(...verbs);

const RouteDescription = dto('RouteDescription', {
  Verb: Verb.example('GET'),
  Path: text().example('/notes/{Id}'),
});

const served = {
  Service: text().example('NoteService'),
  Summary: text().optional(),
  Access: text().about('The permission that a caller needs').example('read'),
  Routes: list(RouteDescription),
};

const OperationDescription = dto('OperationDescription', {
  Name: text().about('Also the Id of its request among Types').example('GetNote'),
  ...served,
  Verbs: list(Verb).about('The first is the default'),
  Formats: list(text()).about('Names among Formats').example(['json']),
  IsReadOnly: bool(),
  IsUpload: bool().about('The body is a file, and the fields go in the query'),
  Response: TypeReference.optional().about('Absent when it answers nothing'),
  IsResponseOptional: bool(),
  SampleRequest: text().about('In JSON').example('{"id":1}'),
  SampleResponse: text().optional().about('In JSON'),
});
export type OperationDescription = ValueOf<typeof OperationDescription>;

const FormatDescription = dto('FormatDescription', {
  Name: text().example('json'),
  Label: text().example('JSON'),
  ContentType: text().example('application/json; charset=utf-8'),
  Kind: choice('text', 'binary', 'page', 'soap').about('A page is only ever a response'),
});
export type FormatDescription = ValueOf<typeof FormatDescription>;

const HostDescription = dto('HostDescription', {
  Name: text().example('Note Service'),
  Formats: list(FormatDescription),
  Operations: list(OperationDescription),
  Endpoints: list(dto('EndpointDescription', served)).about('Pages, streams and files'),
  Types: list(TypeDescription),
});
export type HostDescription = ValueOf<typeof HostDescription>;

export const DescribeHost = message('DescribeHost', {
  summary: 'Every operation, endpoint, format and type of this host',
  route: 'GET /metadata/operations',
  response: HostDescription,
});
