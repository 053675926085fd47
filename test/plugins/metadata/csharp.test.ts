import { expect, test } from 'vitest';
import { hasMono } from '../../support/mono.ts';
import { startOddHost } from '../../support/oddities.ts';
import { project } from '../../support/project.ts';
import { openRestaurant } from '../../support/restaurant.ts';

const skip = !hasMono;

// Stand-ins for what the classes refer to in other assemblies, and a client on .NET's own XML serializer.
const support = `
  using System; using System.IO; using System.Net; using System.Runtime.Serialization;
  namespace ServiceStack {
    public interface IReturn<T> {} public interface IReturnVoid {}
    public interface IGet {} public interface IPost {} public interface IPut {} public interface IDelete {}
    public interface IPatch {}
    [AttributeUsage(AttributeTargets.Class, AllowMultiple = true)]
    public class RouteAttribute : Attribute { public RouteAttribute(string path, string verbs) {} }
    public class ResponseStatus {} public class ResponseError {}
  }
  namespace ProtoBuf {
    public class ProtoContractAttribute : Attribute {}
    public class ProtoMemberAttribute : Attribute { public ProtoMemberAttribute(int tag) {} }
  }
  namespace MsgPack.Serialization {
    public class MessagePackMemberAttribute : Attribute { public MessagePackMemberAttribute(int id) {} }
  }
  static class Xml {
    public static string Url;
    public static byte[] Post(object request) {
      var body = new MemoryStream();
      new DataContractSerializer(request.GetType()).WriteObject(body, request);
      return new WebClient { Proxy = null }.UploadData(Url + "/xml/reply/" + request.GetType().Name, body.ToArray());
    }
    public static T Send<T>(ServiceStack.IReturn<T> request) {
      return (T)new DataContractSerializer(typeof(T)).ReadObject(new MemoryStream(Post(request)));
    }
  }`;

async function drive({ url, request }, query, namespace, program) {
  const { run } = project({
    'Dtos.cs': (await request(`GET /types/csharp${query}`)).text,
    'Support.cs': support,
    'Main.cs': `
      using System; using System.Collections.Generic; using ${namespace}.ServiceModel;
      class Program { static void Main() { Xml.Url = "${url}"; ${program} } }`,
  });
  const flags = [
    '-langversion:4',
    '-warnaserror',
    '-doc:doc.xml',
    '-nowarn:1591',
    '-r:System.Runtime.Serialization',
  ];
  await run('mcs', [...flags, '-out:main.exe', 'Main.cs', 'Dtos.cs', 'Support.cs']);
  return (await run('mono', ['main.exe'])).trim().split(/\r?\n/);
}

test("the generated classes compile, and call the host through .NET's XML serializer", { skip }, async () => {
  const printed = await drive(
    await openRestaurant(),
    '',
    'Ticketrail',
    `var status = new Status { Id = 1 };
    var product = Xml.Send(new CreateProduct { Name = "Tea", Status = status, Category = "Drinks" });
    var item = new OrderItem { Product = new Product { Id = product.Id }, Quantity = 2 };
    var order = Xml.Send(new Order { Status = status, Items = new List<OrderItem> { item }, TableNumber = 9 });
    Console.WriteLine(order.Items[0].Product.Category + " " + order.TableNumber + " " + order.Version);

    var lines = new List<TicketSystemOrder> { new TicketSystemOrder { Name = "Pie", Quantity = 3 } };
    var time = new DateTime(2013, 8, 8, 12, 30, 0, DateTimeKind.Utc);
    Xml.Post(new QueueTicketRequest { Ticket = new Ticket { Orders = lines, Timestamp = time } });
    var ticket = Xml.Send(new GetAllTicketsInQueueRequest())[1];
    Console.WriteLine(ticket.Orders[0].Name + " " + ticket.Orders[0].Quantity + " " + (ticket.Timestamp == time));`,
  );
  expect(printed).toEqual(['Drinks 9 1', 'Pie 3 True']);
});

test('odd declarations compile too, with the attributes of the binary formats', { skip }, async () => {
  const printed = await drive(
    await startOddHost(),
    '?protobuf&msgpack',
    'Test',
    `var tags = new Dictionary<string, string> { { "a", "b" } };
    var echo = Xml.Send(new Echo {
      Count = -1, Label = "long enough", Size = "small", Sizes = new List<string> { "large" }, When = DateTime.UtcNow,
      Days = new List<DateTime>(), Grid = new List<List<int>> { new List<int> { 4 } }, Tags = tags,
      Shelves = new List<Dictionary<string, string>> { tags }, Parts = new List<Part> { new Part { PartValue = "lid" } },
      Foreign = new DepotPart { Code = 7 }, Third = new Part2 { Done = true } });
    Console.WriteLine(echo.Grid[0][0] + echo.Shelves[0]["a"] + echo.Parts[0].PartValue + echo.Foreign.Code + echo.Third.Done);`,
  );
  expect(printed).toEqual(['4blid7True']);
});

test('the binary formats get their own numbers, with added fields last', async () => {
  const { text } = await (await openRestaurant()).request('GET /types/csharp?protobuf&msgpack');
  const [product] = /class ProductResponse\b.*?\n {4}\}/s.exec(text);
  const numbered = product.matchAll(
    /ProtoMember\((\d+)\), \S+MessagePackMember\((\d+)\)\]\s+public \S+ (\w+)/g,
  );
  expect(Array.from(numbered, ([, proto, place, name]) => `${name} ${proto} ${place}`)).toEqual([
    'Id 1 0',
    'Name 2 2',
    'Status 3 3',
    'Links 4 1',
    'Version 5 4',
    'Category 6 5',
    'Station 7 6',
    'OptionGroups 8 7',
    'Allergens 9 8',
    'KitchenName 10 9',
    'Aliases 11 10',
  ]);
});
