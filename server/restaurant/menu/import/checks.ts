import { dto } from '../../../schema/field.ts';
import { validate } from '../../../schema/validate.ts';
import { details, maxCategoryLength, maxNameLength, maxStationLength } from '../contracts.ts';
import { ambiguousName, repeatedName } from './contracts.ts';
import { type Fault, quote } from './faults.ts';
import type { Described, Step } from './plan.ts';

const lengths = [
  ['Name', maxNameLength],
  ['Category', maxCategoryLength],
  ['Station', maxStationLength],
] as const;

const Details = dto('Details', details).type;

/** An imported product keeps to the same limits as one that is typed in. */
export function limitFaults({ row, outcome, after }: Step<Described>): Fault[] {
  if (outcome === 'Unchanged') return [];
  const tooLong = lengths.flatMap(([column, most]) => {
    const text = after[column] ?? '';
    if (text.length <= most) return [];
    const cause = `The ${column} ${quote(text)} is ${text.length} characters long, and may be ${most} at most.`;
    return { row, code: 'Length', column, cause };
  });
  const broken = validate(Details, after, 0).map(({ ErrorCode, FieldName, Message }) => ({
    row,
    code: ErrorCode,
    column: FieldName,
    cause: `For ${quote(after.Name)}, ${Message}`,
  }));
  return [...tooLong, ...broken];
}

/** What `AllowRepeats` lets through. */
export function repeatFaults({ row, after, repeats, isAmbiguous }: Step<Described>): Fault[] {
  const name = quote(after.Name);
  if (repeats !== undefined) {
    const cause = `The Name ${name} is in row ${repeats} too. Rename one, say which column holds its Category or Size with Columns, or allow repeats with AllowRepeats=true.`;
    return [{ row, code: repeatedName, column: 'Name', cause }];
  }
  if (!isAmbiguous) return [];
  const cause = `The menu has ${name} in several categories. Give its Category, or match in order with AllowRepeats=true.`;
  return [{ row, code: ambiguousName, column: 'Name', cause }];
}
