import { access } from '../../restaurant/access.ts';
import { dataContract, dto, id, int, list, text, type ValueOf } from '../../schema/field.ts';
import { message } from '../../schema/message.ts';

export const GreetingRequest = message('GreetingRequest', {
  summary: 'Say hello: the smallest possible service',
  route: 'GET /hello/{Name}',
  access: access.read,
  namespace: dataContract('HelloWorldService'),
  request: { Name: text().default('').example('World') },
  response: text().example('Hello, World!'),
});

const namespace = dataContract('Tasks');

export const Task = dto('Task', { Id: id(), Title: text().example('Task 1'), UserId: id() }, { namespace });
export type Task = ValueOf<typeof Task>;

export const FindTasks = message('FindTasks', {
  summary: 'Search three sample tasks: one message in place of many queries',
  access: access.read,
  readOnly: true,
  namespace,
  request: {
    Ids: list(int()).optional().example([1, 2]),
    UserIds: list(int()).optional().example([1, 2]),
    Title: text().optional().about('Part of the title, in the same letter case').example('Task'),
  },
  response: list(Task),
});
