import { createClientAsync } from 'soap';
import { describe, expect, test } from 'vitest';
import { xml } from '../../../server/formats/index.ts';
import { ErrorResponse } from '../../../server/schema/errors.ts';
import { responseSampleOf, sampleOf } from '../../../server/schema/sample.ts';
import { hasMono } from '../../support/mono.ts';
import { startOddHost } from '../../support/oddities.ts';
import { project } from '../../support/project.ts';
import { openRestaurant } from '../../support/restaurant.ts';

describe.each(['soap11', 'soap12'])('the soap package, from the WSDL of %s', (version) => {
  const connect = ({ url }) =>
    createClientAsync(`${url}/${version}?wsdl`, {
      forceSoap12Headers: version === 'soap12',
      disableCache: true,
    });

  test('queues, lists and pulls tickets', async () => {
    const app = await openRestaurant();
    const client = await connect(app);
    const Ticket = {
      Orders: {
        Order: [
          { Name: 'Crème <brûlée> & 寿司', Notes: 'No nuts', Quantity: 2 },
          { Name: 'Tea', Notes: 'Hot', Quantity: 1 },
        ],
      },
      ServerId: 2,
      TableNumber: 4,
      TicketId: 17,
      Timestamp: '2013-08-08T12:30:00.123Z',
    };
    await client.QueueTicketRequestAsync({ Ticket });
    expect((await app.request('GET /tickets/1')).body).toMatchObject({
      tableNumber: 4,
      lines: [{ quantity: 2 }, { name: 'Tea' }],
    });

    // Numbers, dates and a list of one are the client's reading of our schema.
    const typed = { ...Ticket, Timestamp: new Date(Ticket.Timestamp) };
    expect((await client.GetAllTicketsInQueueRequestAsync({}))[0]).toEqual({ Ticket: [typed] });
    expect((await client.PullTicketRequestAsync({}))[0]).toEqual(typed);
    expect((await client.PullTicketRequestAsync({}))[1]).toMatch(/<Ticket [^>]*nil="true"/);
  });

  test('calls operations in other namespaces and in none', async () => {
    const client = await connect(await openRestaurant());
    await client.CreateProductAsync({ Name: 'Tea', Status: { Id: 1 } });
    expect((await client.GetProductAsync({ Id: 1 }))[0]).toMatchObject({
      Name: 'Tea',
      Status: { Name: 'Active' },
    });
    expect((await client.FindTasksAsync({ Ids: { int: [2] } }))[0]).toEqual({
      Task: [{ Id: 2, Title: 'Task 2', UserId: 2 }],
    });
    expect((await client.GreetingRequestAsync({ Name: 'World' }))[0]).toBe('Hello, World!');
  });

  test('gets a refusal as a Fault', async () => {
    const client = await connect(await openRestaurant());
    await expect(client.CreateProductAsync({ Name: ' ', Status: { Id: 1 } })).rejects.toThrow(
      /Name must not be empty.*"ErrorCode":"NotEmpty"/,
    );
  });
});

const validator = `
  using System; using System.IO; using System.Xml; using System.Xml.Schema;
  class Program { static void Main() {
    var schemas = new XmlSchemaSet();
    var wsdl = XmlReader.Create("service.wsdl");
    while (wsdl.ReadToFollowing("schema", XmlSchema.Namespace)) schemas.Add(XmlSchema.Read(wsdl, null));
    schemas.Compile();
    foreach (var file in Directory.GetFiles(".", "*.xml")) {
      var settings = new XmlReaderSettings { Schemas = schemas, ValidationType = ValidationType.Schema };
      settings.ValidationFlags |= XmlSchemaValidationFlags.ReportValidationWarnings;
      settings.ValidationEventHandler += (sender, fault) => Console.WriteLine(file + ": " + fault.Message);
      for (var reader = XmlReader.Create(file, settings); reader.Read(); );
    }
  } }`;

test.skipIf(!hasMono).each([
  ['the restaurant', openRestaurant],
  ['odd declarations', startOddHost],
])(".NET compiles the schemas of %s, and finds every operation's XML valid", async (_, start) => {
  const { host, request } = await start();
  const codec = await xml.codec();
  const write = (value, type) => [...codec.encode(value, type)].join('');
  const files = {
    'Main.cs': validator,
    'service.wsdl': (await request('GET /soap11?wsdl')).text,
    'error.xml': write(responseSampleOf({ response: ErrorResponse.type }), ErrorResponse.type),
    'wrong.xml': '<DescribeHost><Colour/></DescribeHost>',
  };
  for (const { message } of host.operations.filter(({ message }) => !message.upload)) {
    files[`${message.name}.xml`] = write(sampleOf(message.request), message.request);
    if (message.response)
      files[`${message.name}.out.xml`] = write(responseSampleOf(message), message.response);
  }
  const { run } = project(files);
  await run('mcs', ['Main.cs']);
  expect((await run('mono', ['Main.exe'])).trim().split('\n')).toEqual([
    expect.stringMatching(/wrong.xml: .*Colour/),
  ]);
});
