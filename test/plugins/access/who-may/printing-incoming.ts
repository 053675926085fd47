export const operations = [
  ['staff', 'CountHeldPrintJobs'],
  ['admin', 'GetPrintPorts, GetPrintPort, CreatePrintPort, UpdatePrintPort, DeletePrintPort'],
  ['admin', 'TakePrintJob, GetPrintJobs, GetPrintJob, GetPrintSenders, AllowPrintSender, DeletePrintSender'],
];

export const endpoints = [
  ['staff', 'GET /tickets/{Id}/image'],
  ['admin', 'GET /print-jobs/{Id}/image'],
  ['anyone', 'POST /cgi-bin/epos/service.cgi'],
];

export const topics = [
  ['admin', 'print-jobs'],
  ['staff', 'print-senders'],
];
