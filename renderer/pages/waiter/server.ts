import { fold } from '../../../server/restaurant/text.ts';

/** Who takes the orders on a pad, as an order says it. Tills know servers by number, so a number is sent as one. */
export interface Server {
  readonly ServerId?: number;
  readonly Server?: string;
}

export function serverNamed(typed: string): Server {
  const name = typed.trim();
  return /^[1-9]\d{0,8}$/.test(name) ? { ServerId: Number(name) } : { Server: name || undefined };
}

export const nameOfServer = ({ Server, ServerId }: Server): string => Server ?? String(ServerId || '');

export const isServedBy = (order: Server, { Server, ServerId }: Server): boolean =>
  Server ? fold(order.Server ?? '') === fold(Server) : ServerId !== undefined && order.ServerId === ServerId;
