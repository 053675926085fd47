/** What one request may ask of a host. */
export const limits = {
  /** After inflating. */
  bodyBytes: 1024 * 1024,
  /** Of the body of an `upload` message. */
  uploadBytes: 8 * 1024 * 1024,
  depth: 32,
  /** In a batch or on a page. */
  entries: 1000,
  /** In any list. Reading stops there, since a megabyte of tiny entries would hold up the host for a second. */
  listLength: 10_000,
} as const;
