import type { IncomingHttpHeaders } from 'node:http';
import { type Envelope, Fault } from '../../formats/soap-envelope.ts';
import { isFlagged } from '../../formats/xml-parser.ts';
import type { Operation } from '../../host/handler.ts';
import type { AppSelfHost } from '../../host/host.ts';

// WS-Addressing, in its standard and draft forms, and WCF's stand-in for it in SOAP 1.1.
const addressing = /^http:\/\/(www\.w3\.org|schemas\.xmlsoap\.org|schemas\.microsoft\.com)\/.*\/addressing\b/;

export interface Addressee {
  readonly operation: Operation;
  readonly batch: boolean;
}

function actionOf({ headers }: Envelope, http: IncomingHttpHeaders): string | undefined {
  const action =
    headers.find(({ name, namespace }) => name === 'Action' && addressing.test(namespace))?.text ??
    /;\s*action\s*=\s*"?([^";]+)/i.exec(http['content-type'] ?? '')?.[1] ??
    String(http.soapaction ?? '');
  // Toolkits put a namespace before the name.
  return action.replaceAll('"', '').trim().split(/[/#:]/).at(-1) || undefined;
}

function named(host: AppSelfHost, name = ''): Addressee | undefined {
  const single = host.operation(name);
  const operation = single ?? host.operation(name.replace(/^ArrayOf|\[\]$/i, ''));
  return operation && { operation, batch: !single };
}

/** The operation that the action names or, without one, the element in the Body. */
export function addresseeOf(host: AppSelfHost, envelope: Envelope, http: IncomingHttpHeaders): Addressee {
  const demanding = envelope.headers.find(
    (header) => isFlagged(header, 'mustUnderstand') && !addressing.test(header.namespace),
  );
  if (demanding)
    throw new Fault('MustUnderstand', `This host does not understand the header ${demanding.name}.`);

  const action = actionOf(envelope, http);
  const element = envelope.content?.name;
  const inBody = named(host, element);
  const addressee = action ? named(host, action) : inBody;
  if (!addressee) {
    const name = action ?? element;
    throw new Fault(
      'Sender',
      name ? `This host has no operation named ${name}.` : 'The envelope names no operation.',
    );
  }
  if (inBody && inBody.operation !== addressee.operation)
    throw new Fault('Sender', `The action is ${action}, but the Body holds ${element}.`);
  return inBody ?? addressee;
}
