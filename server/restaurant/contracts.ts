import { dto, id, int, text, type ValueOf } from '../schema/field.ts';
import { limits } from '../schema/limits.ts';
import { between, length } from '../schema/rules.ts';

export const active = { Id: 1, Name: 'Active' } as const;
export const inactive = { Id: 2, Name: 'Inactive' } as const;

export const Status = dto('Status', {
  Id: id().about('1 for Active, 2 for Inactive'),
  Name: text().optional().example(active.Name),
});
export type Status = ValueOf<typeof Status>;

export const KnownStatus = Status.check({
  code: 'UnknownStatus',
  demand: 'must have the Id 1 (Active) or 2 (Inactive)',
  holds: (status) => !status || status.Id === active.Id || status.Id === inactive.Id,
});

export const Link = dto('Link', {
  Rel: text().example('self'),
  Href: text().about("Relative to the host's address").example('products/1'),
  Title: text().example('self'),
  Type: text().optional(),
});
export type Link = ValueOf<typeof Link>;

export const paging = {
  Page: int()
    .optional()
    .check({
      code: 'GreaterThan',
      demand: 'must not be negative',
      schema: { minimum: 0 },
      holds: (page = 0) => page >= 0,
    })
    .about('Counts from 1, and 0 is the first page too. Without both Page and Size, the whole list comes')
    .example(1),
  Size: int().optional().check(between(1, limits.entries)).example(50),
};

export const search = text().optional().check(length(0, 100));

export const expectedVersion = int()
  .added()
  .about('The version last read; 409 if it has changed since. Absent or 0 is not checked')
  .example(0);

export const maxLines = 500;
