/** A package that the user installs to use a feature is not there. */
export class MissingPackage extends Error {
  override readonly name = 'MissingPackage';
}

/** Loads one of the `peerDependencies`. build/bundle.js finds the calls, and leaves their packages out. */
export async function importPeer<T>(name: string, load: () => Promise<T>): Promise<T> {
  try {
    return await load();
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (!code?.endsWith('MODULE_NOT_FOUND') || !message.includes(`'${name}'`)) throw cause;
    throw new MissingPackage(`This needs the package ${name}. Run: npm install ${name}`, { cause });
  }
}
