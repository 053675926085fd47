const active = { id: 1 };

/** By name, the station of each product. Their ids count from 1 in this order. */
const menu = { Burger: 'Grill', Steak: 'Grill', Fries: 'Fryer', Cola: undefined };

/** Reads "2 Burger (rare)", or just "Burger". */
function dishOf(text) {
  const [, quantity = 1, name, notes] = /^(?:(\d+) )?(.+?)(?: \((.*)\))?$/.exec(text);
  return { name, quantity: Number(quantity), notes };
}

/** The body of a till's ticket. */
export const ticketOf = (...dishes) => ({ orders: dishes.map(dishOf) });

/** The body of an active order from the menu above. */
export const orderFor = (...dishes) => ({
  status: active,
  items: dishes.map(dishOf).map(({ name, quantity, notes = '' }) => ({
    product: { id: Object.keys(menu).indexOf(name) + 1 },
    quantity,
    notes,
  })),
});

export async function stockMenu({ request }) {
  for (const [name, station] of Object.entries(menu))
    await request('POST /products', { name, station, status: active });
}
