import type { ServerResponse } from 'node:http';

/** Calls `done` once, when the response has been sent or never will be. */
export function onResponseEnd(res: ServerResponse, done: () => void): void {
  const { socket } = res.req;
  if (socket.destroyed || res.closed) return queueMicrotask(done);
  if (res.socket) return void res.once('close', done);

  // A pipelined response that is still queued gets no close event when its connection ends.
  const finish = (): void => {
    res.off('close', finish);
    socket.off('close', finish);
    done();
  };
  res.once('close', finish);
  socket.setMaxListeners(0).once('close', finish);
}
