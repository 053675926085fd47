appId: app.ticketrail.desktop
copyright: Copyright © The Ticketrail contributors
directories:
  output: release
  buildResources: build
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
# The release workflow names the update feed. A build without one never looks for a new version.
publish: null
# The default AppImage runtime needs libfuse2, and its desktop entry turns the sandbox off.
toolsets:
  appimage: 1.0.3

# Everything is in the bundles, so no package is copied or rebuilt.
files:
  - dist/electron/**
  - dist/renderer/**
  - dist/THIRD-PARTY-NOTICES.txt
  - LICENSE
  - "!node_modules/**"
asarUnpack: dist/THIRD-PARTY-NOTICES.txt
npmRebuild: false

beforePack: ./build/before-pack.js
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableCookieEncryption: true
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # Changing a fuse breaks Electron's own signature, and Apple silicon runs nothing that has none.
  resetAdHocDarwinSignature: true

win:
  target: nsis
  icon: build/icons/icon.ico
  extraResources: { from: build/firewall.ps1, to: firewall.ps1 }
nsis:
  oneClick: false
  deleteAppDataOnUninstall: false
  include: build/installer.nsh

mac:
  target:
    - { target: dmg, arch: [x64, arm64] }
    - { target: zip, arch: [x64, arm64] }
  icon: build/icons/icon.icns
  category: public.app-category.business
  minimumSystemVersion: "13.0"
  darkModeSupport: true
  hardenedRuntime: true
  entitlements: build/entitlements.plist
  entitlementsInherit: build/entitlements.plist
  extendInfo:
    NSLocalNetworkUsageDescription: Ticketrail serves orders and kitchen tickets to the tills and tablets on your network.
    NSBonjourServices: [_http._tcp, _https._tcp]

linux:
  target: [AppImage, deb, tar.gz]
  icon: build/icons/linux
  # `ticketrail` is the headless command.
  executableName: ticketrail-desktop
  syncDesktopName: true
  category: Office
  synopsis: Order and kitchen-ticket host for a restaurant
  maintainer: The Ticketrail contributors
  desktop:
    entry:
      GenericName: Kitchen ticket host
      Keywords: restaurant;kitchen;orders;tickets;
deb:
  packageName: ticketrail
  depends: [libgtk-3-0, libnss3, libasound2, libgbm1, libnotify4, xdg-utils]

extraMetadata:
  # A .deb has to name one. This is where an installed host describes itself.
  homepage: http://127.0.0.1:1337/metadata
