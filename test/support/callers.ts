import { once } from 'node:events';
import { request as httpRequest } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { text } from 'node:stream/consumers';

/** Makes a request from loopback count as another computer's. */
export const afar = { Host: '192.168.1.20:1337' };

/** What every browser sends, even over plain HTTP. */
export const browser = { 'User-Agent': 'Mozilla/5.0 (Linux; Android 13)', 'Accept-Language': 'en-GB' };

export const bearer = (key) => ({ Authorization: `Bearer ${key}` });

/** Starts 'VERB /path' at a URL, or with the options of `http.request`. Unlike `fetch`, it sends any header. */
export function begin(target, route, headers = {}) {
  const [method, path] = route.split(' ');
  const { protocol, hostname, port } = typeof target === 'string' ? new URL(target) : {};
  const options = { method, path, ...(protocol ? { protocol, hostname, port } : target) };
  const request = options.protocol === 'https:' ? httpsRequest : httpRequest;
  return request({ ...options, headers: { ...options.headers, ...headers } });
}

export async function call(target, route, headers = {}, body) {
  const type = body === undefined ? {} : { 'Content-Type': 'application/json' };
  const outgoing = begin(target, route, { ...type, ...headers });
  const [incoming] = await once(
    outgoing.end(typeof body === 'object' ? JSON.stringify(body) : body),
    'response',
  );
  const answer = await text(incoming);
  const isJson = incoming.headers['content-type']?.includes('json') && /^[[{]/.test(answer);
  return {
    status: incoming.statusCode,
    headers: incoming.headers,
    text: answer,
    body: isJson ? JSON.parse(answer) : undefined,
  };
}

/** Opens the event stream. `ended` gives whether the host finished it properly. */
export async function listen(target, headers = {}) {
  const outgoing = begin(target, 'GET /events', headers);
  const [incoming] = await once(outgoing.end(), 'response');
  let heard = '';
  incoming.on('data', (chunk) => (heard += chunk)).on('error', () => {});
  return {
    status: incoming.statusCode,
    headers: incoming.headers,
    topics: () => Array.from(heard.matchAll(/^event: (.+)$/gm), ([, name]) => name),
    isOpen: () => !incoming.closed,
    ended: new Promise((resolve) => incoming.once('close', () => resolve(incoming.complete))),
    close: () => outgoing.destroy(),
  };
}

export const cookieIn = ({ headers }) => ({ Cookie: headers['set-cookie'][0].split(';')[0] });

/** These three take anything with an admin's `request`, and give the device with the headers that it sends. */
export async function addKey(app, role, name = `A ${role}`) {
  const { body } = await app.request('POST /devices', { name, role });
  return { ...body, headers: bearer(body.key) };
}

export const addCode = async (app, role, name = `A ${role}`) =>
  (await app.request('POST /devices/pairings', { name, role })).body;

export async function addBrowser(app, role, name) {
  const { id, code } = await addCode(app, role, name);
  return { id, headers: { ...afar, ...cookieIn(await call(app.url, 'POST /pair', afar, { code })) } };
}
