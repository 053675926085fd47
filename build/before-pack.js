/** Electron 25, on which the tests run, has no fuse for file:// and refuses to be told about one. */
export default function beforePack({ packager }) {
  const { version } = packager.info.framework;
  if (Number.parseInt(version, 10) < 29)
    delete packager.config.electronFuses.grantFileProtocolExtraPrivileges;
}
