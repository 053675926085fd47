export const operations = [
  ['admin', 'GetPrinters, GetPrinter, CreatePrinter, UpdatePrinter, DeletePrinter, PrintTestPage'],
  ['staff', 'GetPrinterStates, ReprintTicket'],
];

export const topics = [['staff', 'printers']];
