// Reservations for Ticketrail. Run it with: ticketrail serve --service reservations.ts
import type { ServiceFile } from 'ticketrail';

const seats = 40;

export default (({
  between,
  collection,
  CreateTicket,
  date,
  dto,
  found,
  handle,
  HttpError,
  id,
  int,
  length,
  list,
  message,
  notEmpty,
  text,
}) => {
  const Name = text().check(notEmpty, length(1, 100)).example('Ada');
  const Guests = int().check(between(1, 20)).example(2);
  const Reservation = dto('Reservation', { Id: id(), Name, Guests, BookedAt: date() });

  const reservations = collection('reservations', Reservation);

  const CreateReservation = message('CreateReservation', {
    summary: 'Book seats, if there are enough left',
    route: 'POST /reservations',
    access: 'order',
    creates: '/reservations/{Id}',
    request: { Name, Guests },
    response: Reservation,
  });
  const GetReservations = message('GetReservations', {
    summary: 'Every party that is still to come',
    route: 'GET /reservations',
    access: 'read',
    response: list(Reservation),
  });
  const GetReservation = message('GetReservation', {
    route: 'GET /reservations/{Id}',
    access: 'read',
    request: { Id: id() },
    response: Reservation,
  });
  const SeatReservation = message('SeatReservation', {
    summary: 'Seat a party, and have the kitchen send bread',
    route: 'POST /reservations/{Id}/seat',
    access: 'order',
    request: { Id: id(), TableNumber: int().check(between(1, 999)) },
  });

  return (host) => {
    host.add(({ store, clock }) => [
      handle(CreateReservation, async (request, call) => {
        // Transactions run as if one at a time, so two callers cannot both take the last seats.
        const booked = (await call.transaction(store)).of(reservations);
        const left = (await booked.all()).reduce((rest, party) => rest - party.Guests, seats);
        if (request.Guests > left) throw new HttpError(409, 'FullyBooked', `Seats left: ${left}.`);
        return booked.add({ ...request, BookedAt: new Date(clock()) });
      }),

      handle(GetReservations, () => store.of(reservations).all()),

      handle(GetReservation, async ({ Id }) => found(await store.of(reservations).get(Id))),

      handle(SeatReservation, async ({ Id, TableNumber }, call) => {
        const booked = (await call.transaction(store)).of(reservations);
        const party = found(await booked.get(Id));
        await booked.delete(Id);
        // In the same transaction: the reservation goes only if the ticket is made.
        await call.send(CreateTicket, { TableNumber, Orders: [{ Name: 'Bread', Quantity: party.Guests }] });
      }),
    ]);
  };
}) satisfies ServiceFile;
