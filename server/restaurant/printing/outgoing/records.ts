import { job } from '../../../plugins/jobs/job.ts';
import { bool, choice, dto, id, list, text, type ValueOf } from '../../../schema/field.ts';
import { collection, type RecordOf } from '../../../store/collection.ts';
import { printerFields } from './contracts.ts';

export const printers = collection(
  'printers',
  dto('PrinterRecord', {
    ...printerFields,
    HasAnswered: bool().optional().about('It has told its status at this address, so silence is a fault'),
  }),
);
export type PrinterRecord = RecordOf<typeof printers>;

/** The open tickets that a Fallback printer left to a screen. It prints them if that screen goes. */
export const deferredChits = collection(
  'deferredChits',
  dto('DeferredChitRecord', { Id: text(), PrinterId: id(), TicketId: id(), Stations: list(text()) }),
  { silent: true, recoverFromBackup: false },
);

/** Each of its texts starts a new row. */
const Paragraph = dto('ChitParagraph', {
  Style: choice('banner', 'title', 'plain', 'warning', 'dish', 'void', 'detail', 'rule', 'picture'),
  Texts: list(text()),
});
export type Paragraph = ValueOf<typeof Paragraph>;

/** It is turned into a printer's commands only when it is sent, so that corrected settings apply to it. */
const Chit = dto('Chit', {
  PrinterId: id(),
  Paragraphs: list(Paragraph),
  PrintJobId: id().optional().about("The till's job that has the picture"),
  WasSent: bool().optional().about('An earlier attempt may have printed it'),
});
export type Chit = ValueOf<typeof Chit>;

export const printChit = job('PrintChit', Chit, {
  maxDelayMs: 4000,
  maxAttempts: Infinity,
  // Each step has a deadline of its own, and an impact printer needs minutes for a banquet.
  timeoutMs: 60 * 60_000,
});
