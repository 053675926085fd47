export const ticket = {
  ticketId: 7,
  tableNumber: 4,
  serverId: 2,
  orders: [
    { name: 'Dish 1', quantity: 2, notes: 'No onions' },
    { name: 'Dish 2', quantity: 1 },
    { name: 'Dish 3', quantity: 3 },
  ],
};

export const product = (id) => ({
  id,
  name: `Dish ${id}`,
  status: { id: 1, name: 'Active' },
  links: [{ rel: 'self', href: `products/${id}`, title: 'self' }],
  version: 1,
  category: 'Mains',
  station: 'Grill',
});

export const menu = Array.from({ length: 100 }, (_, index) => product(index + 1));

export const read = { route: 'GET /products/1' };
export const write = { route: 'POST /api/QueueTicketRequest', body: { ticket }, status: 204 };
export const pull = { route: 'POST /api/PullTicketRequest' };
export const pageOfOrders = { route: 'GET /orders?page=10&size=50' };
