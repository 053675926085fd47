/** What a message can ask of its caller. Each role holds some of these; an admin holds them all. */
export const access = {
  /** Anyone who can reach the port. */
  public: 'public',
  /** Any paired device, even the guests' ready screen. */
  numbers: 'numbers',
  /** Read the menu, orders and tickets. */
  read: 'read',
  /** Take and change orders, and queue tickets. */
  order: 'order',
  /** Hand over a ticket that is ready. */
  serve: 'serve',
  /** Pull and move tickets. */
  cook: 'cook',
  admin: 'admin',
} as const;

export const roles = ['admin', 'waiter', 'kitchen', 'display'] as const;
export type Role = (typeof roles)[number];

const permissions: Partial<Record<Role, readonly string[]>> = {
  waiter: [access.numbers, access.read, access.order, access.serve],
  kitchen: [access.numbers, access.read, access.cook, access.serve],
  display: [access.numbers],
};

/** A permission that is not listed here is the admin's alone. */
export const may = (role: string | undefined, permission: string): boolean =>
  role === 'admin' ||
  permission === access.public ||
  (role !== undefined && (permissions[role as Role] ?? []).includes(permission));

const homes: Record<Role, string> = {
  admin: '/console',
  waiter: '/waiter',
  kitchen: '/kitchen',
  display: '/ready',
};

/** The page on which a browser belongs. */
export const homeOf = (role: Role | undefined): string => (role ? homes[role] : '/pair');
