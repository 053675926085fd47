import { createContext, type RefObject, useEffect, useMemo, useSyncExternalStore } from 'react';
import type { TicketRecord } from '../../server/restaurant/kitchen/records.ts';
import { isUnfinished } from '../../server/restaurant/kitchen/rules/tickets.ts';
import { GetPreferences } from '../../server/restaurant/preferences/contracts.ts';
import { defaultPreferences } from '../../server/restaurant/preferences/rules.ts';
import { useRead } from '../live/hooks.ts';
import { hostNow, onStreamState, streamState } from '../live/stream.ts';
import { formatAge } from '../ui/format.ts';

/** In minutes. */
export interface AgeLimits {
  readonly amber: number;
  readonly red: number;
}

export const AgeLimitsContext = createContext<AgeLimits>({ amber: Infinity, red: Infinity });

export function useAgeLimits(): AgeLimits {
  const { AmberMinutes: amber, RedMinutes: red } = useRead(GetPreferences).data ?? {};
  return useMemo(
    () => ({ amber: amber ?? defaultPreferences.AmberMinutes, red: red ?? defaultPreferences.RedMinutes }),
    [amber, red],
  );
}

const listeners = new Set<() => void>();
let now: number | undefined;
let stopClock: (() => void) | undefined;

function notify(): void {
  for (const listener of listeners) listener();
}

function tick(): void {
  // Until the host has said what time it is, the tablet's own clock could turn every card red.
  now = streamState().phase === 'connecting' ? undefined : hostNow();
  notify();
}

function startClock(): () => void {
  const timer = setInterval(tick, 1000);
  const unsubscribe = onStreamState(tick);
  tick();
  return () => {
    clearInterval(timer);
    unsubscribe();
    stopClock = undefined;
  };
}

/** One clock for all the cards. Each is drawn again only when what it reads from the clock has changed. */
export function onClock(listener: () => void): () => void {
  stopClock ??= startClock();
  listeners.add(listener);
  return () => {
    listeners.delete(listener);
    if (listeners.size === 0) stopClock?.();
  };
}

/** In whole seconds. A held course has no age until it is fired. */
export function ageOf({ IsHeld, ClosedAt, ReceivedAt }: TicketRecord): number | undefined {
  if (now === undefined || IsHeld) return undefined;
  return Math.max(0, Math.floor(((ClosedAt?.getTime() ?? now) - ReceivedAt.getTime()) / 1000));
}

export function urgencyOf(
  ticket: TicketRecord,
  age: number | undefined,
  limits: AgeLimits,
): keyof AgeLimits | undefined {
  if (age === undefined || !isUnfinished(ticket)) return undefined;
  return (['red', 'amber'] as const).find((urgency) => age >= limits[urgency] * 60);
}

const outOfSight = new WeakSet<Element>();
const sight = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) outOfSight[isIntersecting ? 'delete' : 'add'](target);
  notify();
});

/** While `element` is out of sight, the age counts whole minutes, so that a tick costs the same in any rush. */
export function useAge(ticket: TicketRecord, element: RefObject<Element | null>): number | undefined {
  useEffect(() => {
    const { current } = element;
    if (!current) return undefined;
    sight.observe(current);
    return () => sight.unobserve(current);
  }, [element]);
  return useSyncExternalStore(onClock, () => {
    const age = ageOf(ticket);
    return age && element.current && outOfSight.has(element.current) ? age - (age % 60) : age;
  });
}

export const formatTimer = (seconds: number): string =>
  seconds < 6000
    ? `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`
    : formatAge(seconds * 1000);
