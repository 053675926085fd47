// Who may use what, written down apart from the declarations so that each checks the other. Whatever is added to
// the host must be added here too.

const admin = ['admin'];
const staff = [...admin, 'waiter', 'kitchen'];
const devices = [...staff, 'display'];
const anyone = [...devices, 'stranger'];
const waiters = [...admin, 'waiter'];
const cooks = [...admin, 'kitchen'];

const table = (...rows) =>
  Object.fromEntries(rows.flatMap(([roles, names]) => names.split(/\s*,\s*/).map((name) => [name, roles])));

export const everyone = anyone;

export const operations = table(
  [anyone, 'GetHealth, WhoAmI, PairBrowser'],
  [devices, 'GetNumbers'],
  [staff, 'GetProducts, GetProduct, GetOrders, GetOrder, GetOrderItems, GetOrderItem'],
  [staff, 'GetAllTicketsInQueueRequest, GetTickets, GetTicket, ServeTicket'],
  [staff, 'GetBoard, GetRecentTickets, GetStations, GetStatistics, GetPreferences'],
  [staff, 'GreetingRequest, FindTasks, DescribeHost'],
  [waiters, 'Order, DeleteOrder, AddOrderItems, QueueTicketRequest, CreateTicket'],
  [cooks, 'PullTicketRequest, StartTicket, ReadyTicket, RecallTicket, VoidTicket'],
  [cooks, 'AcknowledgeTicket, RushTicket, TickLine, CheckInScreen'],
  [admin, 'CreateProduct, UpdateProduct, DeleteProduct, ImportProducts, UpdatePreferences'],
  [admin, 'GetDevices, GetDevice, CreateDevice, CreatePairing, GrantAddress, RevokeDevice, GetSharing'],
  [admin, 'GetHostStatus, UpdateSettings, StartHost, StopHost, LoadDemo, GetConsole'],
  [admin, 'GetRequestLogs, GetRequestLog, ClearRequestLogs, GetSavedErrors, GetTraffic'],
  [admin, 'GetBackups, GetBackup, CreateBackup, RestoreBackup, DeleteBackup'],
);

export const endpoints = table(
  [anyone, 'GET /, GET /console, GET /kitchen, GET /waiter, GET /ready, GET /pair, GET /ui/{File}'],
  // Only the door: the operation in the envelope is judged as well.
  [anyone, 'POST /soap11, PUT /soap11, PATCH /soap11, DELETE /soap11'],
  [anyone, 'POST /soap12, PUT /soap12, PATCH /soap12, DELETE /soap12'],
  [devices, 'GET /events'],
  [staff, 'GET /metadata, GET /metadata/{Operation}/{Format}, GET /openapi.json, GET /postman'],
  [staff, 'GET /soap11, GET /soap12, GET /types/csharp, GET /types/proto, GET /types/typescript'],
  [staff, 'GET /products/export'],
  [admin, 'GET /requestlogs/har, GET /backups/{Name}/file, POST /backups/upload'],
);

export const topics = table(
  [devices, 'numbers'],
  [staff, 'ticket, order, product'],
  [admin, 'host, device, sharing, backups, requests'],
);
