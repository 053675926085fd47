import type { Role } from '../../../server/restaurant/access.ts';

export const roleWords: Record<Role, { readonly title: string; readonly about: string }> = {
  kitchen: { title: 'Kitchen', about: 'Sees tickets, and starts, finishes and serves them.' },
  waiter: { title: 'Waiter', about: 'Sees the menu, takes orders, queues tickets and serves.' },
  display: { title: 'Display', about: "Sees the ready screen's numbers, and nothing else." },
  admin: { title: 'Admin', about: 'Does everything: the menu, settings, devices, backups and the log.' },
};
