import { read, write } from '../requests.js';
import { alternate, column, rate, ratio } from '../rounds.js';
import { ticketrail, using, withMenu } from '../servers.js';
import { support } from '../support.js';

const both = async (ports) => ({ read: await rate(ports, read), write: await rate(ports, write) });

export async function measure(rounds) {
  const postgres = await (await support('postgres')).startPostgres();
  const onNewDatabase = async (work) => {
    const flags = ['--store', await postgres.createDatabase()];
    return using(
      () => ticketrail({ flags }).then(withMenu),
      ({ port }) => work(port, flags),
    );
  };
  const results = await alternate(rounds, {
    folder: () =>
      using(
        () => ticketrail().then(withMenu),
        ({ port }) => both(port),
      ),
    one: () => onNewDatabase(both),
    two: () =>
      onNewDatabase((first, flags) =>
        using(
          () => ticketrail({ flags }),
          ({ port }) => both([first, port]),
        ),
      ),
  }).finally(() => postgres.remove());

  const row = (work, field, ours, theirs, target) =>
    ratio(work, column(results[ours], field), column(results[theirs], field), target);
  return [
    row('Tickets saved a second on PostgreSQL, relative to the data folder', 'write', 'one', 'folder', {
      atLeast: 0.2,
    }),
    row('Tickets saved a second by two hosts on PostgreSQL, relative to one', 'write', 'two', 'one', {
      atLeast: 1,
    }),
    row('Products read a second on PostgreSQL, relative to the data folder', 'read', 'one', 'folder'),
    row('Products read a second from two hosts on PostgreSQL, relative to one', 'read', 'two', 'one'),
  ];
}
