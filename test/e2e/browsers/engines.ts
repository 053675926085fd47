import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect } from '@playwright/test';

// Playwright drives only its own builds of these two. Each function gives the same few commands.

export async function startFirefox(executablePath) {
  const { launch } = await import('puppeteer-core');
  const browser = await launch({ browser: 'firefox', executablePath, headless: true });
  let page;
  return {
    async openTab(url) {
      page = await browser.newPage();
      await page.goto(url);
    },
    evaluate: (expression) => page.evaluate(expression),
    click: (selector) => page.click(selector),
    close: () => browser.close(),
  };
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

export async function startWebKit(executablePath) {
  const port = await freePort();
  const driver = spawn(executablePath, [`--port=${port}`, '--host=127.0.0.1'], { stdio: 'ignore' });
  // A test that times out never reaches `close`.
  process.once('exit', () => driver.kill());
  async function call(method, path, body) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  }
  const { sessionId } = await expect(() => call('GET', '/status'))
    .toPass({ timeout: 15_000 })
    .then(() => call('POST', '/session', { capabilities: {} }))
    .catch((error) => {
      driver.kill();
      throw error;
    });
  const session = `/session/${sessionId}`;
  const post = (path, body = {}) => call('POST', session + path, body);
  return {
    async openTab(url) {
      // WebKit's driver does not bring a new tab to the front, and cannot click in one that is behind.
      await post('/window', await post('/window/new', { type: 'window' }));
      await post('/url', { url });
    },
    evaluate: (expression) => post('/execute/sync', { script: `return ${expression}`, args: [] }),
    async click(value) {
      const [id] = Object.values(await post('/element', { using: 'css selector', value }));
      await post(`/element/${String(id)}/click`);
    },
    close: () => call('DELETE', session).finally(() => driver.kill()),
  };
}
