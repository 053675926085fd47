import { handle, type Service } from '../host/handler.ts';
import { FindTasks, GreetingRequest, type Task } from './contracts/examples.ts';

const tasks: Task[] = [1, 2, 3].map((n) => ({ Id: n, Title: `Task ${n}`, UserId: n }));

export const exampleService: Service = () => [
  handle(GreetingRequest, ({ Name }) => `Hello, ${Name}!`),

  handle(FindTasks, ({ Ids, UserIds, Title = '' }) =>
    tasks.filter(
      (task) =>
        (Ids?.includes(task.Id) ?? true) &&
        (UserIds?.includes(task.UserId) ?? true) &&
        task.Title.includes(Title),
    ),
  ),
];
