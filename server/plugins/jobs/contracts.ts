import { topic } from '../../schema/event.ts';
import { bool, choice, date, dto, id, int, list, text, type ValueOf } from '../../schema/field.ts';
import { limits } from '../../schema/limits.ts';
import { message } from '../../schema/message.ts';
import { between } from '../../schema/rules.ts';

const JobStatus = dto('JobStatus', {
  Id: id(),
  Kind: text().example('SendMail'),
  Title: text().optional(),
  Queue: text().optional().about('Jobs of one queue run one at a time, in order'),
  State: choice('Waiting', 'Running', 'Failed'),
  IsHandled: bool().about('This host has a handler for its kind'),
  Attempts: int(),
  Error: text().optional().about('Why the last attempt failed'),
  CreatedAt: date(),
  RunAt: date().about('When it is due'),
});
export type JobStatus = ValueOf<typeof JobStatus>;

export const GetJobs = message('GetJobs', {
  summary: 'The jobs that are not done: the failed ones, and then the others, oldest first',
  route: 'GET /jobs',
  request: { Size: int().default(100).check(between(0, limits.entries)).example(100) },
  response: dto('JobsResponse', {
    Jobs: list(JobStatus),
    Waiting: int().about('How many wait or run, listed or not'),
    Failed: int(),
  }),
});

export const RetryJob = message('RetryJob', {
  summary: 'Try a job now. One that has failed gets all its attempts again',
  route: 'POST /jobs/{Id}/retry',
  request: { Id: id() },
});

export const DiscardJob = message('DiscardJob', {
  summary: 'Give up on a job',
  route: 'DELETE /jobs/{Id}',
  request: { Id: id() },
});

export const JobsChanged = topic('jobs', 'admin', dto('JobsChanged', {}));
