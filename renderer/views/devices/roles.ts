import type { Role } from '../../../server/restaurant/access.ts';

interface RoleWords {
  readonly title: string;
  readonly about?: string;
}

const known: Record<Role, RoleWords> = {
  kitchen: { title: 'Kitchen', about: 'Sees tickets, and starts, finishes and serves them.' },
  waiter: { title: 'Waiter', about: 'Sees the menu, takes orders, queues tickets and serves.' },
  display: { title: 'Display', about: "Sees the ready screen's numbers, and nothing else." },
  admin: { title: 'Admin', about: 'Does everything: the menu, settings, devices, backups and the log.' },
};

/** A host of one's own has other roles, which go by their names. */
export const wordsFor = (role: string): RoleWords =>
  Object.hasOwn(known, role) ? known[role as Role] : { title: role };
