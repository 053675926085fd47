import { Duplex } from 'node:stream';

/** One end of a connection that never leaves the process. */
class Pipe extends Duplex {
  peer?: Pipe;
  private resumeWriter?: () => void;

  override _read(): void {
    const resume = this.resumeWriter;
    this.resumeWriter = undefined;
    resume?.();
  }

  override _write(chunk: Buffer, _encoding: string, done: () => void): void {
    // Later, as on a real socket: Node's HTTP parser cannot take an answer from within its own write.
    queueMicrotask(() => {
      const { peer } = this;
      if (!peer || peer.destroyed || chunk.length === 0 || peer.push(chunk)) done();
      else peer.resumeWriter = done;
    });
  }

  override _final(done: () => void): void {
    this.peer?.push(null);
    done();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this._read();
    // What was written in full is still there to be read.
    if (!this.writableFinished) this.peer?.destroy();
    done(error);
  }
}

export function connectedPair(): [Duplex, Duplex] {
  const [near, far] = [new Pipe(), new Pipe()];
  near.peer = far;
  far.peer = near;
  return [near, far];
}

export const isInProcess = (socket: Duplex): boolean => socket instanceof Pipe;
