import { dto, list, text } from '../../schema/field.ts';
import { message } from '../../schema/message.ts';

/** Names the page that made a request, so that the log can leave out the console's own. */
export const pageHeader = 'x-ticketrail-page';

export const GetConsole = message('GetConsole', {
  summary: 'What the console can show of this host',
  route: 'GET /console/host',
  access: 'admin',
  response: dto('ConsoleResponse', {
    Name: text().example('Ticketrail'),
    Operations: list(text()).about('A view appears when the operation that it needs is here'),
  }),
});
