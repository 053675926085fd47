// The service that the screenshots show: the sample menu, ordered from and cooked through the host's own routes.

const minute = 60_000;
const modifiers = { 'Ribeye steak': ['Medium rare'], Cheeseburger: ['No pickles'] };
const servers = ['Sam', 'Noor', 'Luis'];

/** Leaves the stations' screens checking in, until the function that it gives is called. */
export async function serveDinner({ url, setClock }) {
  async function call(route, body, key) {
    const [method, path] = route.split(' ');
    const headers = { 'Content-Type': 'application/json', ...(key && { 'X-Api-Key': key }) };
    const response = await fetch(url + path, { method, headers, body: body && JSON.stringify(body) });
    const text = await response.text();
    return text.startsWith('{') ? JSON.parse(text) : undefined;
  }
  const end = Date.now() + 30 * minute;
  await call('POST /demo', { menuOnly: true });
  // Without their mark the samples are the restaurant's own menu.
  for (const { id, kitchenName, status } of (await call('GET /products')).products)
    await call(`PUT /products/${id}`, { name: kitchenName, kitchenName: '', status });
  const keyOf = async (name, role) => (await call('POST /devices', { name, role })).key;
  const tills = [await keyOf('Bar till', 'waiter'), await keyOf('Terrace', 'waiter')];
  const pass = await keyOf('Pass', 'kitchen');
  const menu = (await call('GET /products')).products.filter(({ status }) => status.id === 1);

  // The same dinner every time.
  let seed = 7;
  const below = (bound) => (seed = (seed * 48_271) % 2_147_483_647) % bound;
  const order = (quantity) => ({
    status: { id: 1 },
    ...(below(5) === 0 ? { isTakeAway: true } : { tableNumber: 1 + below(14) }),
    server: servers[below(3)],
    items: [...new Set(Array.from({ length: 1 + below(3) }, () => menu[below(menu.length)]))].map(
      ({ id, name }) => ({
        product: { id },
        quantity: quantity ?? 1 + below(3),
        modifiers: modifiers[name],
      }),
    ),
  });

  for (let now = end - 30 * minute, turn = 0; now <= end; now += minute / 2, turn++) {
    await setClock(now);
    const till = tills[turn % 2];
    for (let looks = below(4) + Math.floor(turn / 12); looks > 0; looks--)
      await call('GET /products', undefined, till);
    if (turn % 2 === 0) await call('POST /orders', order(), till);
    if (turn % 29 === 1) await call('POST /orders', order(0), till);
    for (const { id, state, receivedAt } of (await call('GET /tickets?open=true', undefined, pass)).tickets) {
      const [move, minutes] = { Queued: ['start', 2], Cooking: ['ready', 8], Ready: ['serve', 11] }[state];
      if (now - Date.parse(receivedAt) >= minutes * minute)
        await call(`POST /tickets/${id}/${move}`, {}, pass);
    }
  }

  const dish = (name, more) => ({
    product: menu.find((product) => product.name === name),
    quantity: 2,
    ...more,
  });
  const party = { status: { id: 1 }, table: 'Patio 2', server: servers[0], allergies: ['Nuts'] };
  const mains = dish('Grilled salmon', { course: 2, isHeld: true });
  await call('POST /orders', { ...party, items: [dish('Burrata', { course: 1 }), mains] }, tills[1]);

  const stations = new Set(menu.flatMap(({ station }) => station ?? []));
  const checkIn = () =>
    Promise.all(
      [...stations].map((station) =>
        fetch(`${url}/stations/check-in?station=${station}`, {
          method: 'POST',
          headers: { 'X-Ticketrail-Page': 'kitchen' },
        }),
      ),
    );
  await checkIn();
  const timer = setInterval(checkIn, 3000).unref();
  return () => clearInterval(timer);
}
