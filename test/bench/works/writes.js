import { againstPeers } from '../peers/compare.js';
import { ticket, write } from '../requests.js';

export const measure = (rounds) =>
  againstPeers(rounds, {
    name: '`QueueTicketRequest`, synced to disk',
    work: write,
    atLeast: 0.4,
    workOfJsonServer: { route: 'POST /tickets', body: ticket, status: 201 },
  });
