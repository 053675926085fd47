import { ListChecks, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import {
  DiscardJob,
  GetJobs,
  type JobStatus,
  JobsChanged,
  RetryJob,
} from '../../../server/plugins/jobs/contracts.ts';
import { explain } from '../../live/api.ts';
import { useNow, useRead, useSend } from '../../live/hooks.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Confirm } from '../../ui/dialog.tsx';
import { formatAge, formatDateTime, plural } from '../../ui/format.ts';
import { Empty, Loaded } from '../../ui/states.tsx';
import { Badge, Notice, View } from '../../ui/surfaces.tsx';
import { type Column, Table } from '../../ui/table.tsx';
import './jobs.css';

const tones = { Waiting: 'neutral', Running: 'accent', Failed: 'danger' } as const;

const titleOf = ({ Title, Kind, Id }: JobStatus): string => Title ?? `${Kind} ${Id}`;

function Age({ since }: { since: Date }): ReactNode {
  return (
    <span className="job-age" title={formatDateTime(since)}>
      {formatAge(Math.max(0, useNow() - since.getTime()))} ago
    </span>
  );
}

function NextTry({ job: { State, IsHandled, RunAt } }: { job: JobStatus }): ReactNode {
  const waitMs = RunAt.getTime() - useNow();
  if (State !== 'Waiting') return '–';
  if (!IsHandled) return 'When its service runs';
  return waitMs >= 1000 ? `In ${formatAge(waitMs)}` : 'As soon as possible';
}

function Actions({ job }: { job: JobStatus }): ReactNode {
  const [isDiscarding, setDiscarding] = useState(false);
  const retry = useSend(RetryJob);
  const discard = useSend(DiscardJob, { quiet: true, onSuccess: () => setDiscarding(false) });
  return (
    <div className="row job-actions">
      <Button
        size="small"
        busy={retry.isPending}
        disabled={job.State === 'Running'}
        onClick={() => retry.mutate({ Id: job.Id })}
      >
        Retry
      </Button>
      <IconButton size="small" icon={Trash2} label="Discard" onClick={() => setDiscarding(true)} />
      {isDiscarding && (
        <Confirm
          title="Discard this job?"
          action="Discard job"
          busy={discard.isPending}
          onConfirm={() => discard.mutate({ Id: job.Id })}
          onClose={() => setDiscarding(false)}
        >
          <p>
            <bdi>{titleOf(job)}</bdi> will not be tried again.
          </p>
          {discard.error && <Notice tone="danger">{explain(discard.error)}</Notice>}
        </Confirm>
      )}
    </div>
  );
}

const columns: Column<JobStatus>[] = [
  {
    title: 'Job',
    cell: (job) => (
      <div className="job-text">
        <bdi>{titleOf(job)}</bdi>
        {job.Error && <span className="field-note">{job.Error}</span>}
      </div>
    ),
  },
  { title: 'State', cell: ({ State }) => <Badge tone={tones[State]}>{State}</Badge> },
  { title: 'Added', cell: ({ CreatedAt }) => <Age since={CreatedAt} /> },
  { title: 'Tries', numeric: true, cell: ({ Attempts }) => Attempts },
  { title: 'Next try', cell: (job) => <NextTry job={job} /> },
  { title: 'Actions', actions: true, cell: (job) => <Actions job={job} /> },
];

export default function Jobs(): ReactNode {
  const query = useRead(GetJobs, {}, { refreshOn: [JobsChanged] });
  return (
    <View title="Jobs">
      <Loaded query={query}>
        {({ Jobs, Waiting, Failed }) =>
          Jobs.length === 0 ? (
            <Empty icon={ListChecks} title="No jobs are waiting">
              Work for a printer or another program shows here until it is done, with the reason if it fails.
            </Empty>
          ) : (
            <>
              <p>
                <strong>
                  {Waiting.toLocaleString()} waiting, {Failed.toLocaleString()} failed.
                </strong>{' '}
                <span className="muted">
                  A waiting job is tried again by itself. A failed one stays until you retry or discard it.
                </span>
              </p>
              <Table label="Jobs" columns={columns} rows={Jobs} rowKey={({ Id }) => Id} />
              {Waiting + Failed > Jobs.length && (
                <p className="field-note">
                  Behind these: {plural(Waiting + Failed - Jobs.length, 'more job')}.
                </p>
              )}
            </>
          )
        }
      </Loaded>
    </View>
  );
}
