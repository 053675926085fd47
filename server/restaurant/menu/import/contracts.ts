import { bool, choice, dto, id, int, list, text, type ValueOf } from '../../../schema/field.ts';
import { message } from '../../../schema/message.ts';
import { access } from '../../access.ts';
import { Status } from '../../contracts.ts';
import { menuCache } from '../contracts.ts';

/** A file rather than a message, so it is CSV whatever the caller accepts. */
export const menuExportPath = '/products/export';

/** The ErrorCode of a row that `AllowRepeats` would let through. */
export const repeatedName = 'RepeatedName';

const MenuEntry = dto('MenuEntry', {
  Id: id().optional().about('Absent for a product that a preview would create'),
  Name: text().example('Margherita'),
  Category: text().optional().example('Pizza'),
  Station: text().optional().example('Oven'),
  Status,
});
export type MenuEntry = ValueOf<typeof MenuEntry>;

const ImportedRow = dto('ImportedRow', {
  Row: int().about('As a spreadsheet counts').example(2),
  Outcome: choice('Created', 'Updated', 'Unchanged'),
  Product: MenuEntry,
  Before: MenuEntry.optional().about('Only when Updated'),
});
export type ImportedRow = ValueOf<typeof ImportedRow>;

export const ImportResponse = dto('ImportResponse', {
  IsPreview: bool(),
  Created: int(),
  Updated: int(),
  Unchanged: int(),
  GuessedCharset: text().optional().about('When the file is not Unicode and names no charset'),
  IgnoredColumns: list(text()).example(['Price']),
  Rows: list(ImportedRow),
});
export type ImportResponse = ValueOf<typeof ImportResponse>;

export const ImportProducts = message('ImportProducts', {
  summary: 'Add and update products from a CSV file, all or nothing, matching them by name',
  route: 'POST /products/import',
  access: access.admin,
  upload: true,
  invalidates: [menuCache],
  request: {
    Preview: bool().default(false).about('Say what would happen, and change nothing').example(true),
    AllowRepeats: bool().default(false).about('Take rows with the same name for different products'),
  },
  response: ImportResponse,
});
