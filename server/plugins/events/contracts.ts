/** Marks an answer of `/events` that is not a stream, and holds the `?cursor=` for the events that follow it. */
export const cursorHeader = 'x-events-cursor';
