import { againstPeers } from '../peers/compare.js';
import { ticket, write } from '../requests.js';

export const measure = (rounds) =>
  againstPeers(rounds, {
    name: 'Tickets saved a second',
    work: write,
    atLeast: 0.6,
    workOfJsonServer: { route: 'POST /tickets', body: ticket, status: 201 },
  });
