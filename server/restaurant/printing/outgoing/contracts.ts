import { topic } from '../../../schema/event.ts';
import { bool, choice, dto, id, int, list, text, type ValueOf } from '../../../schema/field.ts';
import { message } from '../../../schema/message.ts';
import { between, length, notEmpty } from '../../../schema/rules.ts';
import { access } from '../../access.ts';
import { stationName, stationNames } from '../../kitchen/contracts/tickets.ts';
import { parsePrinterAddress } from './rules/address.ts';

export const maxPrinters = 50;
export const maxPrinterNameLength = 50;

/** The narrowest rows among the common models, so that no printer breaks a row in two. */
export const usualColumns = { Thermal: 42, Impact: 33 } as const;

const Fault = choice('Unreachable', 'Silent', 'NoPaper', 'CoverOpen', 'Error', 'Interrupted', 'OwnPort');
export type Fault = ValueOf<typeof Fault>;

export const printerFields = {
  Name: text().check(notEmpty, length(1, maxPrinterNameLength)).example('Oven'),
  Address: text()
    .check({
      code: 'InvalidAddress',
      demand: 'must be an IP address or a name, with or without a port, such as 192.168.1.50:9100',
      holds: (address = '') => parsePrinterAddress(address) !== undefined,
    })
    .about('As host:port. The port is 9100 when absent')
    .example('127.0.0.1:9101'),
  Station: stationName.optional().about('Absent for expo, which gets whole tickets'),
  Mode: choice('Always', 'Fallback')
    .default('Always')
    .about('Fallback prints only while the station has no live screen'),
  Kind: choice('Thermal', 'Impact').default('Thermal'),
  Columns: int()
    .optional()
    .check(between(24, 64))
    .about(`Characters in a row. When absent, ${usualColumns.Thermal}, or ${usualColumns.Impact} for Impact`)
    .example(42),
  Encoding: choice('multilingual', 'gb18030', 'big5', 'shiftjis', 'ksc5601', 'tis620')
    .default('multilingual')
    .about(
      'multilingual has the Latin, Greek and Cyrillic letters. The others need a printer with that font',
    ),
  Language: choice('en', 'es', 'fr', 'de', 'zh')
    .optional()
    .about("Of the chit's own words. English when absent. zh needs the Encoding gb18030"),
};

const stateFields = {
  Fault: Fault.optional().about('Why it cannot print, as this host last found'),
};

export const Printer = dto('Printer', {
  Id: id(),
  ...printerFields,
  ...stateFields,
  IsChecked: bool().about('This host has tried to reach it'),
  Confirms: bool().about('It says when a chit has printed'),
  Waiting: int().about('How many chits have yet to print'),
});
export type Printer = ValueOf<typeof Printer>;

export const GetPrinters = message('GetPrinters', {
  summary: 'The printers that chits go to',
  route: 'GET /printers',
  response: dto('PrintersResponse', { Printers: list(Printer) }),
});

export const GetPrinter = message('GetPrinter', {
  summary: 'One printer',
  route: 'GET /printers/{Id}',
  request: { Id: id() },
  response: Printer,
});

export const CreatePrinter = message('CreatePrinter', {
  summary: 'Add a network printer for a station or for expo',
  route: 'POST /printers',
  creates: '/printers/{Id}',
  request: printerFields,
  response: Printer,
});

export const UpdatePrinter = message('UpdatePrinter', {
  summary: "Replace a printer's settings. Its waiting chits go to the new address",
  route: 'PUT /printers/{Id}',
  request: { Id: id(), ...printerFields },
  response: Printer,
});

export const DeletePrinter = message('DeletePrinter', {
  summary: 'Remove a printer and discard its waiting chits',
  route: 'DELETE /printers/{Id}',
  request: { Id: id() },
});

export const PrintTestPage = message('PrintTestPage', {
  summary: 'Queue a test page',
  route: 'POST /printers/{Id}/test',
  request: { Id: id() },
});

export const GetPrinterStates = message('GetPrinterStates', {
  summary: 'What staff may know of the printers',
  route: 'GET /printer-states',
  access: access.read,
  response: dto('PrinterStatesResponse', {
    Printers: list(
      dto('PrinterState', { Name: printerFields.Name, Station: printerFields.Station, ...stateFields }),
    ),
  }),
});

export const ReprintTicket = message('ReprintTicket', {
  summary: 'Print a ticket as it now stands, marked as a reprint',
  route: 'POST /tickets/{Id}/reprint',
  access: access.serve,
  request: {
    Id: id(),
    Stations: stationNames.about("Use these stations' printers. Absent for expo's"),
  },
  response: dto('ReprintResponse', { Printers: list(text()).about('Their names').example(['Oven']) }),
});

export const PrintersChanged = topic('printers', access.read, dto('PrintersChanged', {}));
