/** The most that an order or a ticket may hold. Texts count in characters. */
export const orderLimits = {
  note: 2000,
  /** Of a dish on a till's ticket. */
  name: 500,
  /** A table, guest or server. */
  label: 200,
  modifier: 500,
  modifiers: 100,
  allergy: 200,
  allergies: 50,
  quantity: 100_000,
  course: 99,
  seat: 9999,
  /** All the text of one order or ticket together. */
  text: 100_000,
} as const;
