import { expect, test } from 'vitest';
import { openRestaurant } from '../support/restaurant.ts';

test('a greeting goes out bare, and a browser cannot take it for markup', async () => {
  const { request } = await openRestaurant();
  const { text, headers } = await request('GET /hello/%3Cb%3EZo%C3%AB', undefined, { Accept: 'text/html' });
  expect(text).toBe('Hello, <b>Zoë!');
  expect(headers.get('Content-Type')).not.toContain('html');
});

test.each([
  [{}, [1, 2, 3]],
  [{ ids: [1, 2], userIds: [2, 3] }, [2]],
  [{ ids: [] }, []],
  [{ title: 'k 3' }, [3]],
  [{ title: 'task' }, []],
])('FindTasks with %j', async (filters, ids) => {
  const { request } = await openRestaurant();
  expect((await request('POST /api/FindTasks', filters)).body.map(({ id }) => id)).toEqual(ids);
});
