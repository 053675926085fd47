// A service for the kill test. Each visit is stored together with a job, which notes in a file that it ran.
import { appendFileSync } from 'node:fs';

export default ({ collection, dto, handle, job, list, message, text }) => {
  const Visit = dto('Visit', { Key: text() });
  const visits = collection('visits', Visit);
  const noteVisit = job('NoteVisit', Visit);
  const AddVisit = message('AddVisit', { route: 'POST /visits', request: { Key: text() } });
  const GetVisits = message('GetVisits', { route: 'GET /visits', response: list(Visit) });

  return (host) => {
    host.add(({ store, jobs }) => {
      jobs.handle(noteVisit, ({ Key }) => appendFileSync(process.env.JOB_LOG, `${Key}\n`));
      return [
        handle(AddVisit, async (visit, call) => {
          const tx = await call.transaction(store);
          await tx.of(visits).add(visit);
          await jobs.add(tx, noteVisit, visit);
        }),
        handle(GetVisits, () => store.of(visits).all()),
      ];
    });
  };
};
