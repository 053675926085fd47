import { StoreRefused, StoreUnavailable } from '../errors.ts';

const credentials = 'Check the user name and the password in the store address.';

const untrusted =
  "The server's certificate is not signed by an authority that this computer trusts. Add sslrootcert=FILE to the store address, naming that certificate or its authority's.";

const adviceByCode: Readonly<Record<string, string>> = {
  DEPTH_ZERO_SELF_SIGNED_CERT: untrusted,
  SELF_SIGNED_CERT_IN_CHAIN: untrusted,
  UNABLE_TO_GET_ISSUER_CERT_LOCALLY: untrusted,
  UNABLE_TO_VERIFY_LEAF_SIGNATURE: untrusted,
  CERT_HAS_EXPIRED: "Renew the server's certificate, or correct this computer's clock.",
  CERT_NOT_YET_VALID: "The server's certificate starts later. Check this computer's clock.",
  ERR_TLS_CERT_ALTNAME_INVALID: "Use a host name that the server's certificate lists.",
  '28000': credentials,
  '28P01': credentials,
  '3D000': 'Create the database first; Ticketrail creates its tables.',
  '42501': 'Make this user the owner of the database, or of a schema named ticketrail.',
};

const malformed = (): StoreRefused =>
  new StoreRefused(
    'The store address is not of the form postgres://user:password@host:5432/database. In a password or an option, write @ as %40, / as %2F, ? as %3F, # as %23 and % as %25.',
  );

/** An @ beyond the host means that part of the password would be taken for the host or database, and shown. */
export function checkAddress(url: string): void {
  if (/^[^/]*\/\/[^/?#]*[/?#].*@/s.test(url)) throw malformed();
}

/** The host, port and database, without the user, the password or any option. */
const placeOf = (url: string): string => url.replace(/^[^/]*\/\/([^/?#]*@)?|[?#].*/gs, '');

function adviceOn({ code = '', message, syscall }: NodeJS.ErrnoException): string {
  if (syscall === 'open')
    return 'Check the files that sslrootcert, sslcert and sslkey name in the store address.';
  if (message.includes('does not support SSL'))
    return 'Turn on TLS in the server, or take sslmode out of the store address.';
  return adviceByCode[code] ?? 'Check that it is running and that the store address is right.';
}

/** Says why the store did not open. It carries no `cause`, since the parser's errors quote the whole address. */
export function refusal(url: string, error: unknown): StoreRefused {
  if (error instanceof StoreRefused) return error;
  const fault = (
    error instanceof StoreUnavailable && error.cause ? error.cause : error
  ) as NodeJS.ErrnoException;
  if (fault.code === 'ERR_INVALID_URL' || fault instanceof URIError) return malformed();
  return new StoreRefused(
    `Cannot use the PostgreSQL database at ${placeOf(url)}: ${fault.message || fault.code}. ${adviceOn(fault)}`,
  );
}
