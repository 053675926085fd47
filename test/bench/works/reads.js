import { againstPeers } from '../peers/compare.js';
import { read } from '../requests.js';

export const measure = (rounds) =>
  againstPeers(rounds, { name: 'Products read a second', work: read, atLeast: 0.9 });
