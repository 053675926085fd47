import { bool, date, dto, id, int, list, text } from '../../../schema/field.ts';
import { collection, type RecordOf } from '../../../store/collection.ts';
import type { History } from '../../../store/internal.ts';
import { printJobFields, printLanguage, printPortFields } from './contracts.ts';

export const printPorts = collection('printPorts', dto('PrintPortRecord', printPortFields));
export type PrintPortRecord = RecordOf<typeof printPorts>;

const packed = { Language: printLanguage, Bytes: text().about('Deflated, in base64') };

export const printJobs = collection(
  'printJobs',
  dto('PrintJobRecord', { ...printJobFields, Day: text(), DataId: int() }),
);
export type PrintJobRecord = RecordOf<typeof printJobs>;

/** What the till sent. A job's paper and picture are made from it whenever they are asked for. */
export const printData = collection(
  'printData',
  dto('PrintDataRecord', { Id: id(), Day: text(), ...packed }),
  {
    silent: true,
  },
);

export const heldPrintJobs = collection(
  'heldPrintJobs',
  dto('HeldPrintJobRecord', { PortId: int().optional(), ReceivedAt: date(), ...packed }),
  { silent: true, recoverFromBackup: false },
);

export const printSenders = collection(
  'printSenders',
  dto('PrintSenderRecord', {
    Address: text(),
    Site: text().optional(),
    IsAllowed: bool(),
    HeldJobIds: list(int()),
    HeldBytes: int(),
    HeldSince: date().optional(),
    Preview: list(text()),
  }),
  { recoverFromBackup: false },
);
export type PrintSenderRecord = RecordOf<typeof printSenders>;

export const printHistories: readonly History[] = [
  { table: printJobs.name, isFinished: () => true, postgres: {} },
  { table: printData.name, isFinished: () => true, leavesAtOnce: true, postgres: {} },
];
