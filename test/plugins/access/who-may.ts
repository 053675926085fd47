// Who may use what, written down apart from the declarations so that each checks the other. Whatever is added to
// the host must be added to a file in the folder of this name.

const admin = ['admin'];
const staff = [...admin, 'waiter', 'kitchen'];
const devices = [...staff, 'display'];
const anyone = [...devices, 'stranger'];
const groups = { admin, staff, devices, anyone, waiters: [...admin, 'waiter'], cooks: [...admin, 'kitchen'] };

const files = Object.values(import.meta.glob('./who-may/*.ts', { eager: true }));

const table = (kind) =>
  Object.fromEntries(
    files
      .flatMap((file) => file[kind] ?? [])
      .flatMap(([group, names]) => names.split(/\s*,\s*/).map((name) => [name, groups[group]])),
  );

export const everyone = anyone;
export const operations = table('operations');
export const endpoints = table('endpoints');
export const topics = table('topics');
