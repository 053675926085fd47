import type { Call } from '../../../host/call.ts';
import { found, HttpError } from '../../../host/errors.ts';
import { handle, type Service } from '../../../host/handler.ts';
import type { RequestOf } from '../../../schema/message.ts';
import type { Store } from '../../../store/store.ts';
import {
  CreatePrintPort,
  DeletePrintPort,
  GetPrintPort,
  GetPrintPorts,
  type PrintPort,
  UpdatePrintPort,
} from './contracts.ts';
import type { PrintPorts } from './ports.ts';
import { type PrintPortRecord, printPorts } from './records.ts';
import { cjkEncodings, encodingNamed, encodings, printLimits } from './rules.ts';

export function printPortsOf(store: Store, ports: PrintPorts): Service {
  const toResponse = (port: PrintPortRecord): PrintPort => ({ ...port, ...ports.stateOf(port) });

  async function settle(
    sent: RequestOf<typeof CreatePrintPort>,
    call: Call,
    old?: PrintPortRecord,
  ): Promise<Omit<PrintPortRecord, 'Id'>> {
    const others = (await (await call.transaction(store)).of(printPorts).all()).filter(
      ({ Id }) => Id !== old?.Id,
    );
    const rival = others.find(({ Port }) => Port === sent.Port);
    if (rival)
      throw new HttpError(
        409,
        'PortUnavailable',
        `Port ${sent.Port} is already the print port ${rival.Name}.`,
      );
    if (others.length >= printLimits.ports)
      throw new HttpError(409, 'TooManyPrintPorts', `There can be at most ${printLimits.ports} print ports.`);
    const answered = new Promise((resolve) => call.ctx.res.once('close', resolve));
    return {
      Name: sent.Name.trim(),
      Port: sent.Port === old?.Port ? sent.Port : await ports.reserve(sent.Port, answered),
      Columns: sent.Columns,
      Encoding: encodingNamed(sent.Encoding ?? '', encodings),
      CjkEncoding: encodingNamed(sent.CjkEncoding ?? '', cjkEncodings),
      Station: sent.Station?.trim() || undefined,
    };
  }

  const printPortService: Service = () => [
    handle(GetPrintPorts, async () => {
      await ports.sync();
      return { PrintPorts: (await store.of(printPorts).allCached()).map(toResponse) };
    }),

    handle(GetPrintPort, async ({ Id }) => toResponse(found(await store.of(printPorts).get(Id)))),

    handle(CreatePrintPort, async (request, call) => {
      const tx = await call.transaction(store);
      return toResponse(await tx.of(printPorts).add(await settle(request, call)));
    }),

    handle(UpdatePrintPort, async (request, call) => {
      const tx = await call.transaction(store);
      const old = found(await tx.of(printPorts).get(request.Id));
      const port = {
        Id: old.Id,
        ...(await settle({ ...request, Port: request.Port ?? old.Port }, call, old)),
      };
      await tx.of(printPorts).put(port);
      return toResponse(port);
    }),

    handle(DeletePrintPort, async ({ Id }, call) => {
      const tx = await call.transaction(store);
      await tx.of(printPorts).delete(found(await tx.of(printPorts).get(Id)).Id);
    }),
  ];
  return printPortService;
}
