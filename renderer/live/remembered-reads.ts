import type { QueryKey } from '@tanstack/react-query';
import { ServiceError } from '../../server/client/client.ts';
import { toJson } from '../../server/formats/json.ts';
import { bind } from '../../server/schema/bind.ts';
import type { Type } from '../../server/schema/type.ts';
import { queryClient } from './cache.ts';
import { isUnanswered } from './errors.ts';

const storageKeyOf = (key: QueryKey): string => `ticketrail.1.read.${JSON.stringify(key)}`;

// A menu of 1,000 dishes fits. More would take the room that a pad needs for its unsent orders.
const maxLength = 500_000;

function store(key: QueryKey, json: string): void {
  try {
    localStorage.removeItem(storageKeyOf(key));
    if (json.length <= maxLength) localStorage.setItem(storageKeyOf(key), json);
  } catch {
    // The page then needs the host to open.
  }
}

function restore(key: QueryKey, type: Type): unknown {
  try {
    return bind(type, JSON.parse(localStorage.getItem(storageKeyOf(key)) ?? 'null'));
  } catch {
    return undefined;
  }
}

/** Stores what `reading` gives, to show it when a page opens without the host. The read still fails, so the banner shows. */
export async function remembering<Data>(key: QueryKey, type: Type, reading: Promise<Data>): Promise<Data> {
  try {
    const data = await reading;
    store(key, toJson(data, type));
    return data;
  } catch (error) {
    const isAway = isUnanswered(error) || (error instanceof ServiceError && error.status >= 500);
    if (isAway && queryClient.getQueryData(key) === undefined)
      queryClient.setQueryData(key, restore(key, type));
    throw error;
  }
}
