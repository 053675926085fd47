export const operations = [
  ['devices', 'GetNumbers'],
  ['staff', 'GetOrders, GetOrder, GetOrderItems, GetOrderItem'],
  ['staff', 'GetAllTicketsInQueueRequest, GetTickets, GetTicket, ServeTicket, FireTicket, FireCourse'],
  ['staff', 'HoldTicket'],
  ['staff', 'GetBoard, GetRecentTickets, GetStations, GetStatistics, GetPreferences'],
  ['waiters', 'Order, DeleteOrder, AddOrderItems, QueueTicketRequest, CreateTicket'],
  ['waiters', 'UpdateOrderItem, RemoveOrderItem, MoveOrderItem, MergeOrder'],
  ['cooks', 'PullTicketRequest, StartTicket, ReadyTicket, RecallTicket, VoidTicket'],
  ['cooks', 'AcknowledgeTicket, RushTicket, TickLine, CheckInScreen'],
  ['admin', 'UpdatePreferences'],
];

export const topics = [
  ['devices', 'numbers'],
  ['staff', 'ticket, order'],
];
