const active = { id: 1 };

/** Beside the fixture's Burger (1), Steak (2), Fries (3) and Cola (4). */
const moreDishes = [
  ['Caesar salad', 'Cold'],
  ['Grilled salmon', 'Grill'],
  ['Onion rings', 'Fryer'],
  ['Fish and chips', 'Fryer'],
];

export const item = (id, more = {}) => ({ product: { id }, quantity: 1, ...more });

export async function place(host, items, party = {}) {
  const { status, body } = await host.request('POST /orders', { status: active, items, ...party });
  if (status !== 201) throw new Error(`The order was refused: ${JSON.stringify(body)}`);
  return body;
}

/** Orders of three lines each. Every other one is all for the Grill, and the rest are for three stations. */
export async function rush(host, count) {
  for (const [name, station] of moreDishes)
    await host.request('POST /products', { name, station, status: active });
  for (let at = 0; at < count; at++) {
    const items = (at % 2 ? [2, 5, 7] : [1, 2, 6]).map((id) => item(id, { quantity: 1 + ((at + id) % 3) }));
    await place(host, items, { tableNumber: 1 + (at % 14), server: ['Ana', 'Marco', 'Samira'][at % 3] });
  }
}
