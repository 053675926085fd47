import { againstPeers } from '../peers/compare.js';
import { read } from '../requests.js';

export const measure = (rounds) =>
  againstPeers(rounds, { name: '`GET /products/{Id}`', work: read, atLeast: 0.8 });
