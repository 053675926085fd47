type Stop = () => void;

/** Holds back what one version of a service subscribes to until it has loaded, and undoes that when it goes. */
export class Lifetime {
  private state: 'loading' | 'running' | 'ended' = 'loading';
  private readonly subscriptions = new Map<() => Stop, Stop | undefined>();

  /** Calls `subscribe` once the version is running. Gives the way to unsubscribe sooner. */
  add(subscribe: () => Stop): Stop {
    if (this.state !== 'ended')
      this.subscriptions.set(subscribe, this.state === 'running' ? subscribe() : undefined);
    return () => {
      this.subscriptions.get(subscribe)?.();
      this.subscriptions.delete(subscribe);
    };
  }

  /** For what has begun already. */
  onEnd(stop: Stop): void {
    if (this.state === 'ended') stop();
    else this.subscriptions.set(() => stop, stop);
  }

  begin(): void {
    this.state = 'running';
    for (const subscribe of this.subscriptions.keys()) this.subscriptions.set(subscribe, subscribe());
  }

  end(): void {
    this.state = 'ended';
    for (const stop of this.subscriptions.values()) stop?.();
    this.subscriptions.clear();
  }
}
