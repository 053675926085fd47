/** What a message can ask of its caller. Each role holds some of these; an admin holds them all. */
export const access = {
  /** Anyone who can reach the port. */
  public: 'public',
  /** Any paired device, even the guests' ready screen. */
  numbers: 'numbers',
  /** Read the menu, orders and tickets. */
  read: 'read',
  /** Take and change orders, and queue tickets. */
  order: 'order',
  /** Hand over a ticket that is ready. */
  serve: 'serve',
  /** Pull and move tickets. */
  cook: 'cook',
  admin: 'admin',
} as const;
