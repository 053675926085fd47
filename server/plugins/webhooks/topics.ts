import { toJson } from '../../formats/json.ts';
import { asField, type Field } from '../../schema/field.ts';
import type { Collection, Identified } from '../../store/collection.ts';
import type { StoredRecord } from '../../store/driver.ts';
import type { Transaction } from '../../store/store.ts';

/** The changes of one collection, under the name that an admin chooses them by. */
export interface WebhookTopic {
  readonly name: string;
  readonly table: string;
  /** Gives nothing for a record that counts as deleted. */
  toJson(record: StoredRecord, tx: Transaction): Promise<string | undefined>;
}

export const testTopic = 'test';

/**
 * Each change of a record is an event, with the fields of `payload` as its data. `present` turns a record into that,
 * inside the transaction of the change.
 */
export function webhookTopic<T extends Identified, Payload>(
  name: string,
  collection: Collection<T>,
  payload: Field<Payload, unknown>,
  present?: (record: T, tx: Transaction) => Payload | undefined | Promise<Payload | undefined>,
): WebhookTopic {
  if (!/^[a-z][\w.]{0,99}$/i.test(name) || name.toLowerCase() === testTopic)
    throw new TypeError(
      `'${name}' cannot name a topic: use letters, digits, _ and full stops, and not '${testTopic}'.`,
    );
  const { type } = asField(payload, `The payload of ${name}`);
  return {
    name,
    table: collection.name,
    async toJson(stored, tx) {
      const record = collection.decode(stored);
      const data = present ? await present(record, tx) : record;
      return data === undefined ? undefined : toJson(data, type);
    },
  };
}
