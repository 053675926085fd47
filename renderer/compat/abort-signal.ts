if (!AbortSignal.timeout)
  AbortSignal.timeout = (ms) => {
    const controller = new AbortController();
    setTimeout(() => controller.abort(new DOMException('The operation timed out.', 'TimeoutError')), ms);
    return controller.signal;
  };

function listenersTakeSignal(): boolean {
  let isRead = false;
  const options = Object.defineProperty({}, 'signal', { get: () => void (isRead = true) });
  new EventTarget().addEventListener('probe', () => undefined, options);
  return isRead;
}

if (!listenersTakeSignal()) {
  // oxlint-disable-next-line typescript/unbound-method -- It is called with its target below.
  const add = EventTarget.prototype.addEventListener;
  EventTarget.prototype.addEventListener = function (this: EventTarget | undefined, type, listener, options) {
    const target = this ?? window;
    const signal = typeof options === 'object' ? options?.signal : undefined;
    if (signal?.aborted) return;
    add.call(target, type, listener, options);
    if (signal) add.call(signal, 'abort', () => target.removeEventListener(type, listener, options));
  };
}
