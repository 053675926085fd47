import type { Format } from '../formats/codec.ts';
import { json } from '../formats/json.ts';

export function mediaTypeOf(header: string): string {
  const end = header.indexOf(';');
  return (end < 0 ? header : header.slice(0, end)).trim().toLowerCase();
}

export const charsetOf = (header: string): string | undefined =>
  /;\s*charset\s*=\s*"?([^\s";]+)/i.exec(header)?.[1]?.toLowerCase();

function qualityOf(range: string): number {
  const q = /;\s*q\s*=\s*([\d.]+)/i.exec(range)?.[1];
  return q === undefined ? 1 : Number(q) || 0;
}

/** Finds the format that a name or a header stands for. */
export class Negotiator {
  private readonly byName = new Map<string, Format>();
  private readonly byMediaType = new Map<string, Format>();

  readonly formats: Format[] = [];

  constructor(formats: readonly Format[]) {
    for (const format of formats) this.register(format);
  }

  /** Refuses a format that would take a name or a media type from another. */
  add(format: Format): void {
    const taken =
      [format.name, ...(format.aliases ?? [])].find((name) => this.byName.has(name)) ??
      format.mediaTypes.find((type) => this.byMediaType.has(type));
    if (taken) throw new TypeError(`The host already has a format for ${taken}.`);
    this.register(format);
  }

  private register(format: Format): void {
    this.formats.push(format);
    for (const name of [format.name, ...(format.aliases ?? [])]) this.byName.set(name, format);
    for (const mediaType of format.mediaTypes) this.byMediaType.set(mediaType, format);
    // So that the usual header is found without parsing.
    this.byMediaType.set(format.contentType, format);
  }

  named(name: string | null | undefined): Format | undefined {
    return name ? this.byName.get(name.toLowerCase()) : undefined;
  }

  /** The format of a request body. */
  sent(contentType: string | undefined): Format | undefined {
    if (!contentType) return undefined;
    const format = this.byMediaType.get(contentType) ?? this.byMediaType.get(mediaTypeOf(contentType));
    return format?.page ? undefined : format;
  }

  /** The highest q wins, then a named type over a wildcard, then the format of the request; JSON if none does. */
  accepted(accept: string | undefined, sent: Format = json): Format {
    if (!accept || accept === '*/*') return sent;
    return this.byMediaType.get(accept) ?? this.rank(accept, sent);
  }

  // `ctx.accepts` ranks single media types, and passes over a range with parameters such as `text/xml; charset=utf-8`,
  // which .NET clients send. Here a format has several types, and a wildcard must never choose a page.
  private rank(accept: string, sent: Format): Format {
    const qualities = new Map(accept.split(',').map((range) => [mediaTypeOf(range), qualityOf(range)]));
    let best = { format: json, score: 0 };
    for (const format of [sent, ...this.formats]) {
      const named = format.mediaTypes.map((type) => qualities.get(type)).filter((q) => q !== undefined);
      const family = `${format.contentType.split('/', 1)[0]}/*`;
      const wildcard = format.page ? 0 : (qualities.get(family) ?? qualities.get('*/*') ?? 0);
      // A q has three decimals at most, so the fourth is free to break a tie.
      const score = named.length > 0 ? Math.max(...named) : wildcard - 0.0001;
      if (score > best.score) best = { format, score };
    }
    return best.format;
  }
}
