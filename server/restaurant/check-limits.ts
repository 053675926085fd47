import { refuseInvalid } from '../host/errors.ts';
import { maxFieldErrors, type ResponseError } from '../schema/errors.ts';
import { between, length, maxEntries } from '../schema/rules.ts';
import type { Rule } from '../schema/type.ts';
import { maxLines } from './contracts.ts';
import { type Dish, type Party, textsOf } from './dish.ts';
import { orderLimits as max } from './limits.ts';

// The contracts cannot hold these rules, because an order that is older than the limits may be sent back as it is.

type SentDish = Partial<Dish> & { readonly Name?: string };

/** Collects what a request has too much of. A note or a quantity that is among the `stored` items passes. */
export class LimitCheck {
  private readonly faults: ResponseError[] = [];

  constructor(private readonly stored: readonly Dish[] = []) {}

  party({ Table, Guest, Server, Notes, Allergies }: Party, prefix = ''): this {
    for (const [name, label] of Object.entries({ Table, Guest, Server }))
      this.text(prefix + name, label, max.label);
    this.text(`${prefix}Notes`, Notes, max.note);
    this.list(`${prefix}Allergies`, Allergies, max.allergies, max.allergy);
    return this;
  }

  dish({ Name, Quantity = 0, Notes, Modifiers }: SentDish, prefix = ''): this {
    this.text(`${prefix}Name`, Name, max.name);
    if (Quantity > max.quantity && !this.stored.some((item) => item.Quantity >= Quantity))
      this.check(`${prefix}Quantity`, Quantity, between(1, max.quantity));
    if (!this.stored.some((item) => item.Notes === Notes)) this.text(`${prefix}Notes`, Notes, max.note);
    this.list(`${prefix}Modifiers`, Modifiers, max.modifiers, max.modifier);
    return this;
  }

  dishes(dishes: readonly SentDish[], field: string): this {
    dishes.forEach((dish, index) => this.dish(dish, `${field}[${index}].`));
    return this;
  }

  /** Answers 400 if anything was over its limit. */
  enforce(): void {
    refuseInvalid(this.faults.slice(0, maxFieldErrors));
  }

  private text(field: string, text: string | undefined, most: number): void {
    if (text && text.length > most) this.check(field, text, length(0, most));
  }

  private list(field: string, list: readonly string[] | undefined, entries: number, most: number): void {
    if (list && list.length > entries) return this.check(field, list, maxEntries(entries));
    list?.forEach((entry, index) => this.text(`${field}[${index}]`, entry, most));
  }

  private check<T>(FieldName: string, value: T, { holds, code, demand }: Rule<T>): void {
    if (!holds(value, 0))
      this.faults.push({ ErrorCode: code, FieldName, Message: `${FieldName} ${demand}.` });
  }
}

type Whole = Party & { readonly Items: readonly SentDish[] };

const charactersIn = (whole: Whole): number =>
  textsOf(whole, whole.Items).reduce((sum, text) => sum + text.length, 0);

/** Checks a whole order or ticket as it would be stored. One that was too long `before` may stay as long. */
export function checkSize(whole: Whole, FieldName: string, before?: Whole): void {
  const refuse = (ErrorCode: string, demand: string): void =>
    refuseInvalid([{ ErrorCode, FieldName, Message: `An order or a ticket may have at most ${demand}.` }]);
  const { Items, Allergies = [], Notes = '' } = whole;
  if (Items.length > maxLines)
    refuse('MaximumLength', `${maxLines} items, and this would have ${Items.length}`);
  if (Allergies.length > max.allergies)
    refuse('MaximumLength', `${max.allergies} allergies, and this would have ${Allergies.length}`);
  if (Notes.length > max.note)
    refuse('Length', `${max.note} characters in its note, and this would have ${Notes.length}`);
  const characters = charactersIn(whole);
  if (characters > max.text && characters > (before ? charactersIn(before) : 0))
    refuse('Length', `${max.text} characters of text, and this would have ${characters}`);
}
