/** What one request may ask of a host. */
export const limits = {
  /** After inflating. */
  bodyBytes: 1024 * 1024,
  depth: 32,
  /** In a batch or on a page. */
  entries: 1000,
} as const;
