import type { Call } from '../../host/call.ts';
import { HttpError } from '../../host/errors.ts';
import { handle, type Service } from '../../host/handler.ts';
import { isFromAnotherSite, peerOf } from '../../host/provenance.ts';
import type { RequestOf, ResponseOf } from '../../schema/message.ts';
import { transact } from '../../store/store.ts';
import type { AccessControl } from './access-control.ts';
import { RoleCaller } from './caller.ts';
import { sessionCookie, sessionOf } from './credentials.ts';
import { type DeviceRecord, devices } from './records.ts';
import { unauthorized } from './refusals.ts';
import { hashOf, newKey } from './secrets.ts';
import { Auth, Authenticate } from './session-contracts.ts';

/** For each key. Many programs never sign out, so the oldest session makes room for a new one. */
export const maxSessions = 100;

type Credentials = RequestOf<typeof Authenticate>;
type Session = ResponseOf<typeof Authenticate>;

const toSession = ({ name, role, device }: RoleCaller): Session => ({
  UserId: String(device?.Id ?? 0),
  UserName: name,
  DisplayName: name,
  Roles: [role],
});

/** ServiceStack's sign-in. A session is kept in its device's record, so it ends when the device is revoked. */
export const sessionsOf = ({ deviceCache, limits, options: { store, roles } }: AccessControl): Service =>
  function sessionService() {
    /** Says whether the device is still there. */
    const update = ({ Id }: DeviceRecord, change: (sessions: string[]) => string[]): Promise<boolean> =>
      transact(store, async (tx) => {
        const device = await tx.of(devices).get(Id);
        if (device) await tx.of(devices).put({ ...device, Sessions: change(device.Sessions ?? []) });
        return device !== undefined;
      });

    async function signOut({ ctx }: Call): Promise<void> {
      const hash = hashOf(sessionOf(ctx.req) ?? '');
      const device = deviceCache.find('session', hash);
      if (device) await update(device, (sessions) => sessions.filter((other) => other !== hash));
      ctx.set('Set-Cookie', sessionCookie(ctx.req));
    }

    async function signIn({ Password = '', RememberMe }: Credentials, call: Call): Promise<Session> {
      const { req } = call.ctx;
      const SessionId = newKey();
      const device = deviceCache.find('program', hashOf(Password.trim()));
      const add = (sessions: string[]): string[] => [...sessions, hashOf(SessionId)].slice(-maxSessions);
      if (!device || !(await update(device, add))) {
        limits.wrongKey(peerOf(req));
        throw unauthorized(req, "The password must be a device's key. This one is not known here.");
      }
      // The new cookie takes the place of the old, so nobody is left who should hold that one.
      await signOut(call);
      call.ctx.set('Set-Cookie', sessionCookie(req, SessionId, RememberMe));
      return { ...toSession(new RoleCaller(roles, device)), SessionId };
    }

    async function authenticate(credentials: Credentials, call: Call): Promise<Session> {
      const { req } = call.ctx;
      if (call.batch) throw new HttpError(405, 'NotImplementedException', 'Sign in with one key at a time.');
      if (isFromAnotherSite(req))
        throw new HttpError(
          403,
          'Forbidden',
          'A page of another site cannot have a session. Send the key itself.',
        );
      call.ctx.set('Cache-Control', 'no-store');
      await deviceCache.refresh();

      const provider = credentials.Provider?.toLowerCase();
      if (provider === 'logout') return signOut(call).then(() => ({}));
      if (
        credentials.Password !== undefined ||
        credentials.UserName !== undefined ||
        provider === 'credentials'
      )
        return signIn(credentials, call);
      // Without credentials, a client asks whether it is signed in.
      const caller = RoleCaller.of(call);
      if (!caller?.device) throw unauthorized(req, "Sign in with a device's key as the password.");
      return toSession(caller);
    }

    return [handle(Authenticate, authenticate), handle(Auth, authenticate)];
  };
