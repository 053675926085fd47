// What a restaurant stores. Records are plain JSON, never changed in place; times are milliseconds since 1970.

export interface ProductRecord {
  readonly id: number;
  readonly version: number;
  readonly name: string;
  readonly active: boolean;
  readonly category?: string;
  readonly station?: string;
  /** A deleted product leaves the menu but stays stored, because old orders go on showing it. */
  readonly deleted: boolean;
}

export interface ItemRecord {
  readonly id: number;
  readonly productId: number;
  readonly quantity: number;
  readonly notes?: string;
}

export interface OrderRecord {
  readonly id: number;
  readonly version: number;
  /** The business day on which it arrived, as YYYY-MM-DD. */
  readonly day: string;
  /** The number on all its tickets. Absent until the kitchen first hears of it. */
  readonly number?: number;
  readonly active: boolean;
  readonly takeaway: boolean;
  readonly tableNumber?: number;
  readonly serverId?: number;
  /** The caller's date, kept as sent. */
  readonly createdAt: number;
  readonly items: readonly ItemRecord[];
}

export interface LineRecord {
  /** Counts from 1 within its ticket. */
  readonly id: number;
  readonly name: string;
  readonly quantity: number;
  readonly notes?: string;
  /** Absent when a till named a dish that the menu lacks. Every station sees such a line. */
  readonly productId?: number;
  readonly station?: string;
  readonly done: boolean;
  readonly removed: boolean;
  /** A cook has seen that the line was removed, or its ticket voided. */
  readonly acknowledged: boolean;
}

export type TicketState = 'Queued' | 'Cooking' | 'Ready' | 'Served' | 'Voided';

export interface TicketRecord {
  readonly id: number;
  readonly version: number;
  /** The business day on which it arrived, as YYYY-MM-DD. */
  readonly day: string;
  readonly number: number;
  readonly state: TicketState;
  /** The caller's own number, which need not be unique. */
  readonly ticketId: number;
  /** 0 for none, as on the wire. */
  readonly tableNumber: number;
  readonly serverId: number;
  readonly takeaway: boolean;
  readonly orderId?: number;
  /** It adds to an order that the kitchen already has. */
  readonly addition: boolean;
  readonly lines: readonly LineRecord[];
  /** It came with no list of lines at all, which clients tell from an empty list. */
  readonly bare: boolean;
  readonly readyStations: readonly string[];
  /** The caller's time, kept as sent. Order and timers use `receivedAt`. */
  readonly timestamp: number;
  readonly receivedAt: number;
  /** When its order last changed it. */
  readonly changedAt?: number;
  readonly rushedAt?: number;
  readonly startedAt?: number;
  readonly readyAt?: number;
  /** When it left the board: served or voided, with nothing left for a cook to acknowledge. */
  readonly closedAt?: number;
}

export type Role = 'admin' | 'waiter' | 'kitchen' | 'display';

export interface DeviceRecord {
  readonly id: number;
  readonly name: string;
  readonly role: Role;
  /** A `pairing` is a browser that has yet to redeem its code. */
  readonly kind: 'program' | 'browser' | 'address' | 'pairing';
  /** The hash of its key or code, or the address that was granted the role. */
  readonly credential: string;
  readonly createdAt: number;
  readonly lastSeenAt?: number;
  readonly expiresAt?: number;
}

/** The first answer to a write that carried an Idempotency-Key. */
export interface ReceiptRecord {
  /** A hash of the key and of who sent it. */
  readonly id: string;
  /** A hash of the request, to tell a retry from another use of the key. */
  readonly fingerprint: string;
  readonly answer: string;
  readonly expiresAt: number;
}

/** Settings of the restaurant rather than of one computer, so all its hosts share them. */
export interface PreferencesRecord {
  /** Local time at which a business day starts, as HH:MM. */
  readonly dayStartsAt: string;
  /** An IANA name such as Europe/Rome. Each host goes by its own zone when absent. */
  readonly timeZone?: string;
  readonly amberMinutes: number;
  readonly redMinutes: number;
}
