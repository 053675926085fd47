import { bool, choice, dto, id, int, list, text, type ValueOf } from '../../../schema/field.ts';
import { message } from '../../../schema/message.ts';
import { between, length } from '../../../schema/rules.ts';
import { access } from '../../access.ts';
import { Status } from '../../contracts.ts';
import { details, menuCache } from '../contracts.ts';

/** A file rather than a message, so it is CSV whatever the caller accepts. */
export const menuExportPath = '/products/export';

/** The ErrorCodes of rows that `AllowRepeats` would let through. */
export const repeatedName = 'RepeatedName';
export const ambiguousName = 'AmbiguousName';

/** The ErrorCode of a file with a question that has no answer yet. */
export const ambiguousFile = 'AmbiguousFile';

export const importLimits = {
  products: 10_000,
  /** A till writes a row for each size and image. */
  rows: 50_000,
  rowsAboveHeader: 50,
  columns: 1000,
  cells: 3_000_000,
  unpackedBytes: 64 * 2 ** 20,
} as const;

/** What a column can be taken for, as the preview says it. */
export const roles = {
  Ignore: 'Left out',
  Name: 'Name',
  Category: 'Category',
  Station: 'Station',
  Status: 'Available',
  SoldOut: 'Sold out or hidden',
  Allergens: 'Allergens',
  Allergen: 'One allergen, ticked',
  KitchenName: 'Kitchen name',
  Aliases: 'Aliases',
  Size: 'Size',
  SizePrice: 'One size, priced',
  OptionGroups: 'Option groups',
  OptionName: 'Name of an option group',
  OptionValue: 'Option',
  AvailableAt: 'Sold at one site',
  Handle: 'Same for all its sizes',
  Id: 'Id that sizes refer to',
  Parent: 'Id of its product',
  Kind: 'Dish or modifier',
} as const;
export type Role = keyof typeof roles;

const FileColumn = dto('FileColumn', {
  Letter: text().example('B'),
  Heading: text().example('Item Name'),
  Example: text().about('Its first cell with text').example('Margherita'),
  Role: choice(...(Object.keys(roles) as Role[])),
});
export type FileColumn = ValueOf<typeof FileColumn>;

const FileQuestion = dto('FileQuestion', {
  Parameter: choice('Sheet', 'Encoding', 'SectionRows', 'EmptyCategory').about('The field that answers it'),
  Text: text().example('Which sheet holds the menu?'),
  Choices: list(dto('FileChoice', { Value: text().example('Dinner'), Label: text().example('Dinner') })),
  Answer: text().optional().about('The Value that was taken. Without one, nothing can be imported'),
  IsGuess: bool().about('The file leaves room for another answer'),
});
export type FileQuestion = ValueOf<typeof FileQuestion>;

export const FileLayout = dto('FileLayout', {
  Vendor: text().optional().about('The till or shop whose export it is').example('Square'),
  HeaderRow: int().optional().about('0 when there is none').example(1),
  Columns: list(FileColumn),
  Questions: list(FileQuestion),
});
export type FileLayout = ValueOf<typeof FileLayout>;

const SkippedRow = dto('SkippedRow', {
  Row: int().example(7),
  Text: text().example('No pickles'),
  Reason: choice('Modifier', 'NoName', 'Total', 'Repeat'),
});
export type SkippedRow = ValueOf<typeof SkippedRow>;

const MenuEntry = dto('MenuEntry', {
  Id: id().optional().about('Absent for a product that a preview would create'),
  Name: text().example('Margherita'),
  Category: text().optional().example('Pizza'),
  Station: text().optional().example('Oven'),
  Status,
  ...details,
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
  Layout: FileLayout.added().about('How the file was read'),
  SkippedRows: list(SkippedRow).added().about('Rows that hold no dish'),
});
export type ImportResponse = ValueOf<typeof ImportResponse>;

/** Each is worked out from the file when it is absent. */
const answers = {
  Sheet: text().added().check(length(0, 200)).about('The name of a sheet of a workbook').example(''),
  Encoding: text().added().check(length(0, 40)).about('Such as windows-1250 or shift_jis').example(''),
  HeaderRow: int().added().check(between(0, importLimits.rows)).about('0 when there is none').example(1),
  Columns: text()
    .added()
    .check(length(0, 10_000))
    .about('Roles by letter or heading, such as A:Name,Group:Category,D:Ignore')
    .example(''),
  SectionRows: bool().added().about('A row with nothing but a name is the category of the rows below'),
  EmptyCategory: choice('Clear', 'Above').added().about('An empty Category means none, or the one above'),
};

export const ImportProducts = message('ImportProducts', {
  summary: 'Add and update products from a file, all or nothing, matching them by name and category',
  route: 'POST /products/import',
  access: access.admin,
  upload: true,
  invalidates: [menuCache],
  request: {
    Preview: bool().default(false).about('Say what would happen, and change nothing').example(true),
    AllowRepeats: bool().default(false).about('Take rows with the same name for different products'),
    ...answers,
  },
  response: ImportResponse,
});

export const InspectMenuFile = message('InspectMenuFile', {
  summary: 'The sheets, columns and open questions of a menu file, even of one that an import refuses',
  route: 'POST /products/import/layout',
  access: access.admin,
  upload: true,
  request: answers,
  response: FileLayout,
});

const ImportProgress = dto('ImportProgress', {
  Saved: int().example(500),
  Total: int().about('0 unless an import is saving its products').example(2000),
});
export type ImportProgress = ValueOf<typeof ImportProgress>;

// An event would not do, since those of a request go out only when it has committed.
export const GetImportProgress = message('GetImportProgress', {
  summary: 'How far this host is with an import',
  route: 'GET /products/import/progress',
  access: access.admin,
  response: ImportProgress,
});
