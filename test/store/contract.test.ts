import { afterAll, afterEach, beforeAll, beforeEach, describe } from 'vitest';
import { startPostgres } from '../support/postgres.ts';
import { removeFolder, scratchFolder } from '../support/scratch.ts';
import { keepsAnyCollection } from './contract/collections.ts';
import { keepsRecords } from './contract/keeping.ts';
import { agreesWithTheModel } from './contract/model.ts';
import { runsTransactions } from './contract/transactions.ts';
import { transfersEverything } from './contract/transfer.ts';
import { openLowdbStore, openPostgresStore } from './stored.ts';

/** Runs every test of the contract on an empty store, which `open` opens at the place that `create` gives. */
function obeysTheContract({ kind, create, open, remove, shared }) {
  let place;
  let others;
  const subject = {
    kind,
    store: undefined,
    async reopen() {
      await subject.store.close();
      return (subject.store = await open(place));
    },
    /** The store as two hosts see it, where it can be shared. */
    async hosts() {
      if (shared) others.push(await open(place));
      return [subject.store, ...others];
    },
  };

  beforeEach(async () => {
    others = [];
    place = await create();
    subject.store = await open(place);
  });
  afterEach(async () => {
    for (const store of [subject.store, ...others]) await store.close();
    remove?.(place);
  });

  describe('a collection of its own', () => keepsAnyCollection(subject));
  describe('records', () => keepsRecords(subject));
  describe('transactions', () => runsTransactions(subject));
  describe('dump and replace', () => transfersEverything(subject));
  describe('queries', () => agreesWithTheModel(subject));
}

describe('lowdb', () => {
  obeysTheContract({
    kind: 'lowdb',
    create: scratchFolder,
    open: (folder) => openLowdbStore(folder),
    remove: removeFolder,
  });
});

describe('PostgreSQL', () => {
  let server;
  beforeAll(async () => {
    server = await startPostgres();
  });
  afterAll(() => server?.remove());
  obeysTheContract({
    kind: 'postgres',
    create: () => server.createDatabase(),
    open: openPostgresStore,
    shared: true,
  });
});
