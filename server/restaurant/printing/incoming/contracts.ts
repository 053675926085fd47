import { topic } from '../../../schema/event.ts';
import { bool, choice, date, dto, id, int, list, text, type ValueOf } from '../../../schema/field.ts';
import { message } from '../../../schema/message.ts';
import { between, length, notEmpty } from '../../../schema/rules.ts';
import type { Rule } from '../../../schema/type.ts';
import { access } from '../../access.ts';
import { cjkEncodings, encodingNamed, encodings, usualPrintPort } from './rules.ts';

const encodingAmong = (names: object): Rule<string> => ({
  code: 'UnknownEncoding',
  demand: `must be one of ${Object.keys(names).join(', ')}`,
  holds: (name) => !name || encodingNamed(name, names) !== undefined,
});

const paperFields = {
  Columns: int()
    .optional()
    .check(between(16, 96))
    .about('Characters in a row. Guessed from each job when absent')
    .example(42),
  Encoding: text()
    .optional()
    .check(encodingAmong(encodings))
    .about('Of text that names no code page')
    .example('cp858'),
  CjkEncoding: text()
    .optional()
    .check(encodingAmong(cjkEncodings))
    .about('Of Chinese, Japanese or Korean text')
    .example('gb18030'),
};

export const printPortFields = {
  Name: text().check(notEmpty, length(1, 50)).example('Kitchen'),
  Port: int()
    .default(usualPrintPort)
    .check(between(0, 65_535))
    .about('0 takes any that is free')
    .example(usualPrintPort),
  ...paperFields,
  Station: text()
    .optional()
    .check(length(0, 50))
    .about('Gets all that is printed here. When absent, the menu routes each dish')
    .example('Grill'),
};

export const PrintPort = dto('PrintPort', {
  Id: id(),
  ...printPortFields,
  IsListening: bool(),
  Problem: text().optional().about('Why this host does not listen on it'),
});
export type PrintPort = ValueOf<typeof PrintPort>;

export const GetPrintPorts = message('GetPrintPorts', {
  summary: 'The ports on which the host poses as a kitchen printer',
  route: 'GET /print-ports',
  response: dto('PrintPortsResponse', { PrintPorts: list(PrintPort) }),
});

export const GetPrintPort = message('GetPrintPort', {
  summary: 'One print port',
  route: 'GET /print-ports/{Id}',
  request: { Id: id() },
  response: PrintPort,
});

export const CreatePrintPort = message('CreatePrintPort', {
  summary: 'Open a port that tills can print to',
  route: 'POST /print-ports',
  creates: '/print-ports/{Id}',
  request: printPortFields,
  response: PrintPort,
});

export const UpdatePrintPort = message('UpdatePrintPort', {
  summary: 'Replace the settings of a print port',
  route: 'PUT /print-ports/{Id}',
  request: {
    Id: id(),
    ...printPortFields,
    Port: int().optional().check(between(0, 65_535)).about('Absent keeps it'),
  },
  response: PrintPort,
});

export const DeletePrintPort = message('DeletePrintPort', {
  summary: 'Close a print port. Its jobs and tickets stay',
  route: 'DELETE /print-ports/{Id}',
  request: { Id: id() },
});

export const printLanguage = choice('escpos', 'star');

export const printJobFields = {
  ReceivedAt: date(),
  PortId: int().optional(),
  PortName: text().example('Kitchen'),
  Sender: text().about('Its address and, for a web page, its site').example('192.168.1.20'),
  Outcome: choice('Read', 'AsPrinted', 'Reprint', 'Void'),
  Table: text().optional().example('12'),
  Summary: text().about('Its first dishes, or why none were read').example('2 Margherita'),
  TicketIds: list(int()).about('The tickets that it made or changed'),
};

export const PrintJob = dto('PrintJob', { Id: id(), ...printJobFields });
export type PrintJob = ValueOf<typeof PrintJob>;

export const TakePrintJob = message('TakePrintJob', {
  summary: 'Take the bytes of one print job, as a print port does with each that it receives',
  route: 'POST /print-ports/{Id}/jobs',
  upload: true,
  request: {
    Id: id(),
    Language: printLanguage.default('escpos'),
    From: text()
      .optional()
      .check(length(0, 100))
      .about('The address of the till, if that must be allowed first'),
  },
  response: dto('TakePrintJobResponse', {
    IsHeld: bool(),
    Job: PrintJob.optional().about('Absent if it is held, or printed nothing'),
  }),
});

export const GetPrintJobs = message('GetPrintJobs', {
  summary: 'The latest print jobs, newest first',
  route: 'GET /print-jobs',
  request: { Size: int().default(50).check(between(1, 500)) },
  response: dto('PrintJobsResponse', { PrintJobs: list(PrintJob), Total: int() }),
});

const ReadLine = dto('ReadLine', {
  Quantity: text().about('As a till may sell half a portion').example('2'),
  Name: text().example('MARGH'),
  Modifiers: list(text()),
  Course: int().optional(),
  Seat: int().optional(),
  Heading: text().optional(),
  IsVoid: bool(),
  ProductName: text().optional().about('Absent if it is not on the menu').example('Margherita'),
  Station: text().optional(),
});
export type ReadLine = ValueOf<typeof ReadLine>;

export const PrintJobReading = dto('PrintJobReading', {
  Job: PrintJob,
  PrintedText: list(text()),
  PrintedRed: list(text()),
  HasImage: bool(),
  Columns: int(),
  Doubt: text().optional().about('Why it is shown as printed'),
  Unplaced: text().optional().about('A row that would be read as a dish if the menu knew it'),
  Table: text().optional(),
  Server: text().optional(),
  Guest: text().optional(),
  Check: text().optional(),
  IsTakeAway: bool(),
  IsReprint: bool(),
  Notes: list(text()),
  Allergies: list(text()),
  Lines: list(ReadLine),
});
export type PrintJobReading = ValueOf<typeof PrintJobReading>;

export const GetPrintJob = message('GetPrintJob', {
  summary: "A print job, read anew with today's menu and its port's settings. No ticket changes",
  route: 'GET /print-jobs/{Id}',
  request: { Id: id() },
  response: PrintJobReading,
});

export const PrintSender = dto('PrintSender', {
  Id: id(),
  Address: text().example('192.168.1.20'),
  Site: text()
    .optional()
    .about('Of the web page that prints from that address')
    .example('https://till.example.com'),
  IsAllowed: bool(),
  HeldJobs: int(),
  HeldSince: date().optional(),
  Preview: list(text()).about('The first rows of its first held job'),
});
export type PrintSender = ValueOf<typeof PrintSender>;

export const GetPrintSenders = message('GetPrintSenders', {
  summary: 'The addresses that may print, and those whose jobs are held',
  route: 'GET /print-senders',
  response: dto('PrintSendersResponse', { PrintSenders: list(PrintSender) }),
});

export const AllowPrintSender = message('AllowPrintSender', {
  summary: 'Let an address print, and send its held jobs to the kitchen',
  route: 'POST /print-senders/{Id}/allow',
  request: { Id: id() },
  response: PrintSender,
});

export const DeletePrintSender = message('DeletePrintSender', {
  summary: 'Forget an address, and discard its held jobs',
  route: 'DELETE /print-senders/{Id}',
  request: { Id: id() },
});

export const CountHeldPrintJobs = message('CountHeldPrintJobs', {
  summary: 'How many print jobs wait for an admin to allow their till',
  route: 'GET /print-senders/held',
  access: access.read,
  response: dto('HeldPrintJobsResponse', { Count: int() }),
});

export const PrintSendersChanged = topic('print-senders', access.read, dto('PrintSendersChanged', {}));
export const PrintJobsChanged = topic('print-jobs', access.admin, dto('PrintJobsChanged', {}));

export const eposPath = '/cgi-bin/epos/service.cgi';
export const ticketImagePath = (id: number | string): `/${string}` => `/tickets/${id}/image`;
export const printJobImagePath = (id: number | string): `/${string}` => `/print-jobs/${id}/image`;
