import { serviceStackNamespace } from '../../schema/errors.ts';
import { bool, dto, list, text } from '../../schema/field.ts';
import { message } from '../../schema/message.ts';
import { length } from '../../schema/rules.ts';

// These are ServiceStack's own types. Binary formats go by position, so fields that are not used keep their places.

const builtIn = { namespace: serviceStackNamespace, ordered: true };
const unused = text().optional().about('Not used');
const sessionId = text().optional().secret().about('The value of the new cookie');
const deviceName = text().optional().about("The device's name").example('Front desk');

const signIn = {
  ...builtIn,
  access: 'public',
  repeatable: true,
  request: {
    Provider: text().optional().check(length(0, 100)).about('credentials, or logout').example('credentials'),
    State: unused,
    OauthToken: unused.secret(),
    OauthVerifier: unused.secret(),
    UserName: text().optional().about('Any name'),
    Password: text().optional().secret().about("A device's key"),
    RememberMe: bool().optional().about('A browser keeps the cookie after it is closed'),
  },
};

export const Authenticate = message('Authenticate', {
  ...signIn,
  summary: "Trade a device's key for a session cookie, or end the session",
  route: ['POST /auth', 'GET /auth', 'POST /auth/{Provider}', 'GET /auth/{Provider}'],
  response: dto(
    'AuthenticateResponse',
    {
      UserId: text().optional().example('1'),
      SessionId: sessionId,
      UserName: deviceName,
      DisplayName: deviceName,
      ReferrerUrl: unused,
      BearerToken: unused,
      RefreshToken: unused,
      ProfileUrl: unused,
      Roles: list(text()).optional(),
    },
    builtIn,
  ),
});

export const Auth = message('Auth', {
  ...signIn,
  summary: 'Authenticate, under its name in ServiceStack 3.9',
  response: dto('AuthResponse', { SessionId: sessionId, UserName: deviceName }, builtIn),
});
