import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { openSql } from '../../server/components/sql/index.ts';
import { handle } from '../../server/host/handler.ts';
import { bool, date, dto, int, list, text } from '../../server/schema/field.ts';
import { message } from '../../server/schema/message.ts';
import { notEmpty, positive } from '../../server/schema/rules.ts';
import { seeded, valuesOf } from '../formats/values.ts';
import { startHost } from '../support/host.ts';
import { databases } from './databases.ts';
import { Everything } from './everything.ts';
import { expectExample } from './examples.ts';

const Task = dto('Task', {
  Id: int().check(positive),
  Version: int(),
  Title: text().check(notEmpty),
  Done: bool().default(false),
  Due: date().optional(),
  Tags: list(text()).optional(),
});

for (const { name, missing, start } of databases) {
  describe.skipIf(missing)(name, () => {
    let server;
    beforeAll(async () => void (server = await start()));
    afterAll(() => server.stop());

    async function open(record = Task) {
      const db = await openSql(await server.dialect());
      onTestFinished(() => db.close());
      await db.of(record).create();
      return { db, table: db.of(record) };
    }

    if (name === 'PostgreSQL') {
      test("the manual's example does what it says", async () => {
        await expectExample('ticketrail/sql', { DATABASE_URL: await server.createDatabase() });
      });
    }

    test('gives back any record', async () => {
      const { table } = await open(Everything);
      const isKept = async (value) => {
        const inserted = await table.insert({ ...value, Id: undefined });
        expect([inserted, await table.get(inserted.Id)]).toEqual(
          Array(2).fill({ ...value, Id: inserted.Id }),
        );
      };
      await fc.assert(fc.asyncProperty(valuesOf(Everything.type), isKept), seeded(100));
    });

    test('counts ids past a chosen or deleted one, and leaves a table that exists', async () => {
      const { table } = await open();
      expect(await table.insert({ Title: 'a' })).toEqual({ Id: 1, Version: 1, Title: 'a', Done: false });
      for (const Id of [7, 3]) await table.insert({ Id, Title: 'chosen' });
      await expect(table.insert({ Id: 7, Title: 'twice' })).rejects.toThrow(/duplicate|unique/i);
      expect([await table.delete(7), await table.delete(7), await table.get(7)]).toEqual([
        true,
        false,
        undefined,
      ]);
      await table.create();
      expect([(await table.insert({ Title: 'b' })).Id, await table.count()]).toEqual([8, 3]);
    });

    test('tells text ids apart by letter case, and updates a record that has no version', async () => {
      const { table } = await open(dto('Order', { Id: text(), Select: text() }));
      for (const Id of ['a', 'A', "'; --"]) await table.insert({ Id, Select: 'old' });
      for (const Select of ['new', 'new']) await table.update({ Id: 'A', Select });
      expect(await table.query({ where: { Select: 'new' } })).toEqual([{ Id: 'A', Select: 'new' }]);
    });

    test('queries by fields, in order and in pages', async () => {
      const { table } = await open();
      await table.insert({ Title: 'wash', Done: true, Due: new Date(2000) });
      await table.insert({ Title: 'walk', Due: new Date(1500) });
      await table.insert({ Title: "it's" });
      for (const [query, ids] of [
        [{ where: { Done: false, Title: undefined } }, [2, 3]],
        [{ where: { Due: null } }, [3]],
        [{ where: { Due: new Date(1500) } }, [2]],
        [{ where: { Due: { gt: new Date(1500), lte: new Date(2000), lt: undefined } } }, [1]],
        [{ where: { Title: { like: 'wa%' }, Id: { ne: 1 } } }, [2]],
        [{ where: { Title: { in: ["it's", 'wash'] } } }, [1, 3]],
        [{ where: { Id: { in: [] } } }, []],
        [{ orderBy: ['Done', '-Title'] }, [2, 3, 1]],
        [{ orderBy: '-Id', skip: 1 }, [2, 1]],
        [{ skip: 1, take: 1 }, [2]],
      ])
        expect(
          (await table.query(query)).map(({ Id }) => Id),
          JSON.stringify(query),
        ).toEqual(ids);
      expect(await table.count({ Done: false })).toBe(2);
    });

    test('lets one of several updates of a version win', async () => {
      const { table } = await open();
      const task = await table.insert({ Title: 'a', Tags: ['old'] });
      const results = await Promise.allSettled(
        ['b', 'c', 'd'].map((Title) => table.update({ ...task, Title, Tags: undefined })),
      );
      const [won, ...others] = results.filter(({ value }) => value);
      expect([await table.get(1), won.value.Version, won.value.Tags, others]).toEqual([
        won.value,
        2,
        undefined,
        [],
      ]);
      expect(results.flatMap(({ reason }) => reason?.status ?? [])).toEqual([409, 409]);
      await expect(table.update({ ...task, Id: 2 })).rejects.toMatchObject({ status: 404 });
    });

    test('refuses what the declaration does not allow', async () => {
      const { table } = await open();
      await table.insert({ Title: 'a' });
      await expect(table.insert({ Title: '' })).rejects.toMatchObject({ status: 400, code: 'NotEmpty' });
      await expect(table.get(undefined)).rejects.toThrow('The Id of a Task is missing.');
      await expect(table.delete('1x')).rejects.toThrow(/must be a number/);
      await expect(table.query({ orderBy: 'Title; --' })).rejects.toThrow(/no field named/);
      await expect(table.query({ where: { Tags: 'a' } })).rejects.toThrow(
        /no field named 'Tags' that can be compared/,
      );
      await expect(table.query({ where: { Id: { above: 1 } } })).rejects.toThrow(/'above' is not one of/);
      await expect(table.query({ take: -1 })).rejects.toThrow(/take must be a whole number/);
      expect(await table.count()).toBe(1);
    });

    test("joins a call's transaction, and never answers success for what was not kept", async () => {
      const { db, table } = await open();
      const Add = message('Add', { request: { Title: text() }, response: Task });
      async function add({ Title }, call) {
        const tasks = (await call.transaction(db)).of(Task);
        const task = await tasks.insert({ Title });
        if (Title === 'throw') throw new Error('After the insert');
        if (Title === 'catch') await tasks.insert(task).catch(() => {});
        return task;
      }
      const { host } = await startHost((host) => host.add(() => [handle(Add, add)]));
      const send = async (...titles) => {
        const body = JSON.stringify(titles.map((Title) => ({ Title })));
        return (await host.fetch('/json/reply/Add[]', { method: 'POST', body })).status;
      };
      // More than the pool has connections, so that one which is not given back shows.
      for (let round = 0; round < 12; round++) expect(await send('a', 'throw')).toBe(500);
      expect([await send('a', 'b'), await table.count()]).toEqual([200, 2]);
      expect([await send('catch'), await table.count()]).toEqual(name === 'PostgreSQL' ? [500, 2] : [200, 3]);
    });
  });
}

test('refuses anything but a dialect', () =>
  expect(openSql('postgres://')).rejects.toThrow(/a Kysely dialect/));
