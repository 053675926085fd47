/** Sends 'VERB /path' with `body` as JSON, and gives the status, headers, text and, if it is JSON, the body. */
export async function request(url, route, body, headers = {}) {
  const [method, path] = route.split(/ (.*)/);
  const isRaw = body === undefined || typeof body === 'string' || body instanceof Uint8Array;
  const response = await fetch(url + path, {
    method,
    headers: { ...(body !== undefined && { 'Content-Type': 'application/json' }), ...headers },
    body: isRaw ? body : JSON.stringify(body),
  });
  const text = await response.text();
  const isJson = response.headers.get('content-type')?.includes('json') && /^[[{]/.test(text);
  const { status, statusText } = response;
  return { status, statusText, headers: response.headers, text, body: isJson ? JSON.parse(text) : undefined };
}
