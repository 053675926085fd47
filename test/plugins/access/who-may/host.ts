export const operations = [
  ['anyone', 'GetHealth, WhoAmI, PairBrowser, Authenticate, Auth'],
  ['devices', 'UpdateEventSubscriber, GetEventSubscribers'],
  ['staff', 'GreetingRequest, FindTasks, DescribeHost'],
  ['admin', 'GetDevices, GetDevice, CreateDevice, CreatePairing, GrantAddress, RevokeDevice, GetSharing'],
  ['admin', 'GetHostStatus, UpdateSettings, StartHost, StopHost, LoadDemo, GetConsole, GetServiceFiles'],
  ['admin', 'GetRequestLogs, GetRequestLog, ClearRequestLogs, GetSavedErrors, GetTraffic'],
  ['admin', 'GetBackups, GetBackup, CreateBackup, RestoreBackup, DeleteBackup'],
  ['admin', 'CheckConnection, GetDiagnostics'],
];

export const endpoints = [
  ['anyone', 'GET /, GET /console, GET /kitchen, GET /waiter, GET /ready, GET /pair, GET /ui/{File}'],
  // Anyone may send an envelope. The operation inside it is then checked like any other.
  ['anyone', 'POST /soap11, PUT /soap11, PATCH /soap11, DELETE /soap11'],
  ['anyone', 'POST /soap12, PUT /soap12, PATCH /soap12, DELETE /soap12'],
  ['devices', 'GET /events, GET /event-stream'],
  ['anyone', 'POST /event-heartbeat, GET /event-heartbeat, POST /event-unregister, GET /event-unregister'],
  ['staff', 'GET /{Format}/metadata/{Rest*}, GET /types/metadata'],
  ['staff', 'GET /metadata, GET /metadata/{Operation}/{Format}, GET /openapi.json, GET /postman'],
  ['staff', 'GET /soap11, GET /soap12, GET /types/csharp, GET /types/proto, GET /types/typescript'],
  ['admin', 'GET /requestlogs/har, GET /backups/{Name}/file, GET /backups/now/file, POST /backups/upload'],
];

export const topics = [['admin', 'host, device, sharing, backups, requests']];
