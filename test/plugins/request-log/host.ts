import { onTestFinished } from 'vitest';
import { Client } from '../../../server/client/client.ts';
import { HttpError } from '../../../server/host/errors.ts';
import { handle } from '../../../server/host/handler.ts';
import { AppSelfHost } from '../../../server/host/host.ts';
import { createLogger } from '../../../server/host/logger.ts';
import { requestLog } from '../../../server/plugins/request-log/index.ts';
import { soap } from '../../../server/plugins/soap/index.ts';
import { dto, int, list, text } from '../../../server/schema/field.ts';
import { message } from '../../../server/schema/message.ts';
import { notEmpty } from '../../../server/schema/rules.ts';
import { request } from '../../support/app.ts';

const Note = dto('Note', { Id: int(), Text: text() });

export const AddNote = message('AddNote', {
  route: 'POST /notes',
  access: 'write',
  creates: '/notes/{Id}',
  request: { Text: text().check(notEmpty), Code: text().optional() },
  response: Note,
});

export const SignIn = message('SignIn', {
  route: ['POST /sign-in', 'GET /sign-in/{User}/{Phrase}'],
  request: {
    User: text(),
    Phrase: text().secret(),
    Cards: list(dto('Card', { Label: text(), Pin: int().secret() })).optional(),
  },
  response: dto('Session', { User: text(), Pass: text().secret() }),
});

const Fail = message('Fail', { route: 'GET /fail' });

const Wait = message('Wait', { route: 'GET /wait/{Ms}', request: { Ms: int() } });

/** A library user's host with the log on it. A caller names itself in X-Device, and "Stranger" is refused. */
export async function startLogged(options = {}) {
  const quiet = createLogger({ write() {} });
  const host = new AppSelfHost('Notes', { logger: options.errorFile?.behind(quiet) ?? quiet });
  let lastId = 0;
  host.use(soap(), requestLog(options)).guard((call) => {
    const name = call.ctx.get('X-Device');
    if (name === 'Stranger') throw new HttpError(401, 'Unauthorized', 'Send a key.');
    if (name) call.caller = { id: name, name, may: (access) => access !== 'admin' };
  });
  host.add(() => [
    handle(AddNote, ({ Text }) => ({ Id: ++lastId, Text })),
    handle(SignIn, ({ User, Phrase }) => {
      if (User === 'nobody') throw new HttpError(403, 'Forbidden', `${Phrase} is not the phrase.`);
      return { User, Pass: 'pass-of-the-day' };
    }),
    handle(Fail, () => Promise.reject(new Error('The oven is on fire'))),
    handle(Wait, ({ Ms }) => new Promise((resolve) => setTimeout(resolve, Ms))),
  ]);
  const url = (await host.start('http://127.0.0.1:0/')).replace(/\/$/, '');
  onTestFinished(() => host.stop());

  const call = (...args) => request(url, ...args);
  const log = async (search = '') =>
    (await call(`GET /requestlogs?search=${encodeURIComponent(search)}`)).body.entries;
  return {
    url,
    call,
    log,
    latest: async () => (await log())[0],
    client: (format) => new Client(url, { format }),
  };
}
