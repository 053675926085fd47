import type { Rule } from '../../schema/type.ts';

/** As a browser writes it in Origin; nothing for what is not one site, such as `*` and `null`. */
export function originOf(site: string): string | undefined {
  if (!/^[a-z][a-z\d+.-]*:\/\/[^\s/?#@*]+\/?$/i.test(site)) return undefined;
  try {
    const { protocol, host } = new URL(site);
    return `${protocol}//${host}`;
  } catch {
    return undefined;
  }
}

export const origins: Rule<readonly string[]> = {
  code: 'InvalidOrigin',
  demand: 'must name each site like https://app.example.com, without a path or a wildcard',
  holds: (sites = []) => sites.every((site) => originOf(site) !== undefined),
};
