import { HttpError, refuseInvalid } from '../host/errors.ts';
import { active, inactive, type Link, type Status } from './contracts.ts';
import type { Dependencies } from './dependencies.ts';
import { businessDayIn } from './preferences/records.ts';

export const link = (Rel: string, Href: string): Link => ({ Rel, Href, Title: Rel });

export const toStatus = (isActive: boolean): Status => (isActive ? active : inactive);

export const isActive = ({ Id }: Status): boolean => Id === active.Id;

/** A .NET client sends 0 for a number that it never set, so that is not checked either. */
export function checkVersion({ Version }: { Version: number }, expected: number | undefined): void {
  if (!expected || expected === Version) return;
  throw new HttpError(
    409,
    'OptimisticConcurrencyException',
    `Someone else changed it first: it is at version ${Version}, not ${expected}. Read it again.`,
  );
}

/** Absent keeps the old text, so that a client that lacks the field cannot wipe it; blank clears it. */
export const updatedText = (sent: string | undefined, old: string | undefined): string | undefined =>
  sent === undefined ? old : sent.trim() || undefined;

export const today = ({ store, clock }: Dependencies): Promise<string> => businessDayIn(store, clock());

/** Reads the Day of a query. */
export async function dayNamed(
  name: string | undefined,
  dependencies: Dependencies,
): Promise<string | undefined> {
  if (name?.toLowerCase() === 'today') return today(dependencies);
  if (name && !/^\d{4}-\d\d-\d\d$/.test(name)) {
    refuseInvalid([
      { ErrorCode: 'RegularExpression', FieldName: 'Day', Message: 'Day must be YYYY-MM-DD or "today".' },
    ]);
  }
  return name || undefined;
}
