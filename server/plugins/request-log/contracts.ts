import { ResponseStatus } from '../../schema/errors.ts';
import { topic } from '../../schema/event.ts';
import { bool, choice, date, dto, id, int, list, number, text, type ValueOf } from '../../schema/field.ts';
import { message } from '../../schema/message.ts';
import { between, length } from '../../schema/rules.ts';

/** Stands where a secret stood. A bare word, so that it is a valid value in every format. */
export const redacted = 'REDACTED';

const LoggedHeader = dto('LoggedHeader', { Name: text().example('Accept'), Value: text().example('*/*') });
export type LoggedHeader = ValueOf<typeof LoggedHeader>;

const LoggedBody = dto('LoggedBody', {
  Fidelity: choice('exact', 'clipped', 'redacted', 'withheld').about(
    'Of what was kept. A withheld body may hold a secret that could not be told from the rest',
  ),
  ContentType: text().optional().about('Of what was kept: JSON, if secrets had to be taken out'),
  Text: text().optional(),
  Base64: text().optional().about('In place of Text, for bytes that are not UTF-8 text'),
  Decoded: text().optional().about('The content of a binary format, as JSON'),
});
export type LoggedBody = ValueOf<typeof LoggedBody>;

const LoggedDetail = dto('LoggedDetail', {
  Origin: text().about('As the caller named this host').example('http://127.0.0.1:1337'),
  HttpVersion: text().example('1.1'),
  Reason: text().example('Created'),
  IsReadOnly: bool().about('Sending it again changes nothing'),
  RequestHeaders: list(LoggedHeader),
  RequestBody: LoggedBody.optional(),
  ResponseHeaders: list(LoggedHeader),
  ResponseBody: LoggedBody.optional(),
  Error: ResponseStatus.optional(),
  Timings: list(dto('StageTime', { Stage: text().example('commit'), Ms: number() })),
  Subjects: list(text()).about('The records that it made or took').example(['/notes/1']),
  NearestRoute: text().added().about('For a request that matched no route').example('POST /notes'),
});
export type LoggedDetail = ValueOf<typeof LoggedDetail>;

const IgnoredField = dto('IgnoredField', {
  Name: text().about('As it was sent, after the path to it').example('Tags[0].lable'),
  Nearest: text().optional().about('The declared name that is most like it').example('Label'),
  IsQueryIgnored: bool().optional().about('The name is right, but this route reads the body alone'),
});
export type IgnoredField = ValueOf<typeof IgnoredField>;

export const LoggedRequest = dto('LoggedRequest', {
  Id: id(),
  At: date(),
  Device: text().about('Its name, or its address if it has none').example('Front desk'),
  Address: text().optional().example('192.168.1.40'),
  Verb: text().example('POST'),
  Url: text().example('/notes'),
  Operation: text().optional().example('CreateNote'),
  Format: text().optional().example('json'),
  Status: int().about('For SOAP, that of the error inside the envelope').example(201),
  ErrorCode: text().optional(),
  DurationMs: number(),
  RequestBytes: int(),
  ResponseBytes: int().optional().about('Absent for a stream'),
  Detail: LoggedDetail.optional(),
  IgnoredFields: list(IgnoredField).added().about('Names that were sent and had no effect. Absent if none'),
});
export type LoggedRequest = ValueOf<typeof LoggedRequest>;

export const maxPage = 1000;

export const GetRequestLogs = message('GetRequestLogs', {
  summary: 'Search the request log, newest first',
  route: 'GET /requestlogs',
  access: 'admin',
  request: {
    Search: text()
      .optional()
      .check(length(0, 500))
      .about(
        'Words in paths and bodies, and terms: status:4xx op: device: slow:100 verb: path: format: id: ignored:',
      )
      .example('status:4xx'),
    Before: int().optional().about('Only entries with a lower Id, for the next page'),
    Size: int().default(100).check(between(1, maxPage)).example(20),
    Brief: bool().optional().about('Without headers, bodies and timings'),
  },
  response: dto('RequestLogsResponse', {
    Entries: list(LoggedRequest),
    Total: int().about('How many match, on this page and after it'),
    Since: date().about('When the log began or was last cleared'),
    IsOn: bool().about('Whether requests are being kept'),
  }),
});

export const GetRequestLog = message('GetRequestLog', {
  summary: 'One logged request with its headers and bodies',
  route: 'GET /requestlogs/{Id}',
  access: 'admin',
  request: { Id: id() },
  response: LoggedRequest,
});

export const ClearRequestLogs = message('ClearRequestLogs', {
  summary: 'Empty the request log. The counts and the error file stay',
  route: 'DELETE /requestlogs',
  access: 'admin',
  nonTransactional: true,
});

const trafficFields = {
  Count: int(),
  Errors: int().about('Answered with 400 or above'),
  P50Ms: number().optional(),
  P95Ms: number().optional(),
};

const OperationTraffic = dto('OperationTraffic', { Name: text().example('CreateNote'), ...trafficFields });
export type OperationTraffic = ValueOf<typeof OperationTraffic>;

const Traffic = dto('Traffic', {
  Operations: list(OperationTraffic).about('Since the host started'),
  Recent: dto('RecentTraffic', trafficFields).about('Over all the periods'),
  Periods: list(dto('TrafficPeriod', { At: date(), ...trafficFields })).about(
    'The last 30 minutes, oldest first',
  ),
});
export type Traffic = ValueOf<typeof Traffic>;

export const GetTraffic = message('GetTraffic', {
  summary: 'Counts, errors and latency, by operation and over time',
  route: 'GET /requestlogs/traffic',
  access: 'admin',
  response: Traffic,
});

const SavedError = dto('SavedError', {
  At: date(),
  Level: text().example('error'),
  Message: text().example('A request failed'),
  Request: text().optional().example('POST /notes'),
  Device: text().optional(),
  Cause: text().optional(),
});
export type SavedError = ValueOf<typeof SavedError>;

export const GetSavedErrors = message('GetSavedErrors', {
  summary: 'The end of the error file, which outlasts a restart, newest first',
  route: 'GET /requestlogs/errors',
  access: 'admin',
  response: dto('SavedErrorsResponse', { File: text(), Errors: list(SavedError) }),
});

/** Comes a few times a second at most, however many requests there were. */
export const RequestsLogged = topic('requests', 'admin', dto('RequestsLogged', {}));
