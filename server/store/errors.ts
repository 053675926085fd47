/** The store cannot be reached or written just now. The message is fit for any caller; `cause` has the detail. */
export class StoreUnavailable extends Error {
  override readonly name = 'StoreUnavailable';
  readonly status = 503;
  readonly expose = true;
}

/** The store will not open. The message tells the operator why, and what to do. */
export class StoreRefused extends Error {
  override readonly name = 'StoreRefused';
}
