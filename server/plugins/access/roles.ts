/** What each role of a host may do. */
export interface RolePolicy {
  /** `admin` is among them, and may do everything. */
  readonly names: readonly string[];
  may(this: void, role: string, permission: string): boolean;
  /** The page to which a browser goes once it is paired, or before that if it has no role. */
  homeOf(this: void, role: string | undefined): string;
}

export interface RoleDefinition {
  /** Its permissions, besides `public`. */
  readonly may: readonly string[];
  /** The page to which a browser goes once it is paired. `/` when absent. */
  readonly home?: string;
}

export function policyOf(roles: Readonly<Record<string, RoleDefinition>>): RolePolicy {
  const definitions = new Map(Object.entries(roles));
  for (const [name, definition] of definitions) {
    if (name.toLowerCase() === 'admin')
      throw new TypeError('The role admin is built in, and may do everything.');
    // Text has `includes` too, and would then grant every part of itself.
    if (!Array.isArray(definition?.may))
      throw new TypeError(`Write the role ${name} like this: ${name}: { may: ['read'] }.`);
  }
  return {
    names: ['admin', ...definitions.keys()],
    may: (role, permission) =>
      role === 'admin' ||
      permission === 'public' ||
      (definitions.get(role)?.may.includes(permission) ?? false),
    homeOf: (role) =>
      !role ? '/pair' : role === 'admin' ? '/console' : (definitions.get(role)?.home ?? '/'),
  };
}
