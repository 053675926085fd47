import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Responder } from '@homebridge/ciao';
import { Mutex } from 'async-mutex';
import type { Logger } from '../host/logger.ts';
import type { Network } from '../host/networks.ts';

export interface Announcement {
  readonly port: number;
  readonly secure: boolean;
  /** At least one. Given none, ciao would use every adapter. */
  readonly networks: readonly Network[];
}

const label = /^[a-z\d]([a-z\d-]{0,61}[a-z\d])?$/;

/** Random, since two hosts that want one name do not settle it reliably. Saved, since tablets are paired by it. */
function loadName(file: string): string {
  try {
    const saved = readFileSync(file, 'utf8').trim().toLowerCase();
    if (label.test(saved)) return saved;
    if (saved) throw new Error(`${file} must hold one name of up to 63 letters, digits and hyphens.`);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
  }
  const name = `ticketrail-${randomBytes(3).toString('hex')}`;
  writeFileSync(file, `${name}\n`);
  return name;
}

/** Answers for a `.local` name with this computer's addresses, by multicast DNS. */
export class Mdns {
  /** Such as `ticketrail-3fa2c1.local`. Absent while nothing is announced. */
  hostname?: string;

  private wanted?: string;
  private responder?: Responder;
  private readonly mutex = new Mutex();

  constructor(
    private readonly folder: string,
    private readonly logger: Logger,
  ) {}

  /** Replaces what is announced, or withdraws it. Never throws: the numeric addresses work without a name. */
  announce(announcement?: Announcement): void {
    const wanted = JSON.stringify(announcement);
    if (wanted === this.wanted) return;
    this.wanted = wanted;
    const fail = (err: unknown): void => {
      if (wanted === this.wanted) this.hostname = undefined;
      this.logger.warn({ err }, 'The host cannot announce its name');
    };
    let name: string | undefined;
    try {
      name = announcement && loadName(join(this.folder, 'mdns-name'));
    } catch (error) {
      fail(error);
    }
    this.hostname = name && `${name}.local`;
    const replace = async (): Promise<void> => {
      const { responder } = this;
      this.responder = undefined;
      await responder?.shutdown();
      if (name && announcement && wanted === this.wanted) await this.start(name, announcement, fail);
    };
    this.mutex.runExclusive(replace).catch(fail);
  }

  private async start(
    name: string,
    { port, secure, networks }: Announcement,
    fail: (error: unknown) => void,
  ): Promise<void> {
    const { getResponder } = (await import('@homebridge/ciao')).default;
    this.responder = getResponder({ interface: [...new Set(networks.map(({ adapter }) => adapter))] });
    const service = this.responder.createService({
      name,
      hostname: name,
      type: secure ? 'https' : 'http',
      port,
      txt: { path: '/' },
      restrictedAddresses: networks.map(({ address }) => address),
      disabledIpv6: true,
    });
    // Another computer has the name, as one with a copy of this data folder would.
    service
      .on('hostname-change', (other) => (this.hostname &&= `${other}.local`))
      .on('name-change', () => undefined);
    // Not awaited, since it retries for as long as the network is down.
    service.advertise().catch(fail);
  }
}
