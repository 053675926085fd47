import { type Codec, type Format, lazy } from '../formats/codec.ts';
import { Unreadable } from '../schema/errors.ts';

/** The least that a format of one's own has to say. A whole `Format` will do too. */
export type OwnFormat = Omit<Format, 'mediaTypes'> & Partial<Pick<Format, 'mediaTypes'>>;

/** Fills in what was left out, and makes whatever its parser throws the caller's fault. */
export function completeFormat(format: OwnFormat): Format {
  const { name, contentType } = format;
  if (
    !/^[a-z][a-z\d-]*$/.test(name ?? '') ||
    !contentType?.includes('/') ||
    typeof format.codec !== 'function'
  )
    throw new TypeError(
      "Write a format like { name: 'yaml', contentType: 'application/yaml', codec: () => … }.",
    );

  const guarded = (codec: Codec): Codec =>
    Object.assign(Object.create(codec) as Codec, {
      decode(...args: Parameters<Codec['decode']>) {
        try {
          return codec.decode(...args);
        } catch (error) {
          if (error instanceof Unreadable) throw error;
          throw new Unreadable(`The body is not valid ${name}: ${(error as Error).message}`);
        }
      },
    });
  const mediaTypes = format.mediaTypes ?? [contentType.replace(/\s*;.*/, '')];
  return {
    ...format,
    mediaTypes: mediaTypes.map((type) => type.toLowerCase()),
    codec: lazy(async () => guarded(await format.codec())),
  };
}
