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
    lowdb: () =>
      using(
        () => ticketrail().then(withMenu),
        ({ port }) => both(port),
      ),
    'one host': () => onNewDatabase(both),
    'two hosts': () =>
      onNewDatabase((first, flags) =>
        using(
          () => ticketrail({ flags }),
          ({ port }) => both([first, port]),
        ),
      ),
  }).finally(() => postgres.remove());

  const { lowdb, ...onPostgres } = results;
  return Object.entries(onPostgres).flatMap(([hosts, rates]) =>
    ['read', 'write'].map((work) =>
      ratio(`A ${work} on PostgreSQL with ${hosts}, over lowdb`, column(rates, work), column(lowdb, work)),
    ),
  );
}
