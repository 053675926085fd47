name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  tests:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      # Tests compare files byte for byte.
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - name: Let Electron use its sandbox outside a package
        if: runner.os == 'Linux'
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - run: npm ci
      - run: npm test

  installers:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    env:
      TICKETRAIL_CHECK_FOR_UPDATES: "false"
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm

      - name: Check that the tag is the version
        if: github.ref_type == 'tag'
        run: test "$GITHUB_REF_NAME" = "v$(node -p "require('./package.json').version")"

      # Apart from the build, so that no package's install script sees a secret.
      - run: npm ci

      - name: Build
        env:
          UPDATE_FEED: ${{ vars.UPDATE_FEED || format('{0}/{1}/releases/latest/download', github.server_url, github.repository) }}
          CSC_LINK: ${{ runner.os == 'macOS' && secrets.CSC_LINK || '' }}
          CSC_KEY_PASSWORD: ${{ runner.os == 'macOS' && secrets.CSC_KEY_PASSWORD || '' }}
          APPLE_ID: ${{ secrets.APPLE_ID }}
          APPLE_APP_SPECIFIC_PASSWORD: ${{ secrets.APPLE_APP_SPECIFIC_PASSWORD }}
          APPLE_TEAM_ID: ${{ secrets.APPLE_TEAM_ID }}
          WIN_CSC_LINK: ${{ secrets.WIN_CSC_LINK }}
          WIN_CSC_KEY_PASSWORD: ${{ secrets.WIN_CSC_KEY_PASSWORD }}
          AZURE_TENANT_ID: ${{ secrets.AZURE_TENANT_ID }}
          AZURE_CLIENT_ID: ${{ secrets.AZURE_CLIENT_ID }}
          AZURE_CLIENT_SECRET: ${{ secrets.AZURE_CLIENT_SECRET }}
          AZURE_SIGNING_ENDPOINT: ${{ vars.AZURE_SIGNING_ENDPOINT }}
          AZURE_SIGNING_ACCOUNT: ${{ vars.AZURE_SIGNING_ACCOUNT }}
          AZURE_SIGNING_PROFILE: ${{ vars.AZURE_SIGNING_PROFILE }}
          WIN_PUBLISHER: ${{ vars.WIN_PUBLISHER }}
        # A secret that is not set arrives empty, and electron-builder would take that for a certificate's path.
        run: |
          [ -n "$CSC_LINK" ] || unset CSC_LINK CSC_KEY_PASSWORD
          [ -n "$WIN_CSC_LINK" ] || unset WIN_CSC_LINK WIN_CSC_KEY_PASSWORD
          flags=(-c.publish.provider=generic "-c.publish.url=$UPDATE_FEED")
          if [ "$RUNNER_OS" = Windows ] && [ -n "$AZURE_SIGNING_ENDPOINT" ]; then
            flags+=(
              "-c.win.azureSignOptions.endpoint=$AZURE_SIGNING_ENDPOINT"
              "-c.win.azureSignOptions.codeSigningAccountName=$AZURE_SIGNING_ACCOUNT"
              "-c.win.azureSignOptions.certificateProfileName=$AZURE_SIGNING_PROFILE"
              "-c.win.azureSignOptions.publisherName=$WIN_PUBLISHER"
            )
          fi
          npm run dist -- "${flags[@]}"

      - name: Start the .deb, the AppImage and the tar.gz
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y xvfb ./release/*.deb
          tar -xzf release/*.tar.gz --strip-components=1 --one-top-level=unpacked
          sudo chown root unpacked/chrome-sandbox
          sudo chmod 4755 unpacked/chrome-sandbox
          for app in /usr/bin/ticketrail-desktop release/*.AppImage unpacked/ticketrail-desktop; do
            xvfb-run -a -s '-screen 0 1280x1024x24 -noreset' node test/package/smoke.js "$app"
          done

      - name: Install, start and uninstall
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          $folder = "$env:RUNNER_TEMP\Ticketrail"
          Start-Process (Get-Item release\*.exe).FullName "/S /D=$folder" -Wait
          if (-not (Get-NetFirewallRule | Where-Object DisplayName -eq Ticketrail)) { throw 'There is no firewall rule.' }
          node test/package/smoke.js "$folder\Ticketrail.exe"
          if ($LASTEXITCODE) { exit $LASTEXITCODE }
          Start-Process "$folder\Uninstall Ticketrail.exe" /S -Wait
          if (Get-NetFirewallRule | Where-Object DisplayName -eq Ticketrail) { throw 'The firewall rule is still there.' }

      - name: Start each dmg and zip
        if: runner.os == 'macOS'
        run: |
          arch -x86_64 /usr/bin/true || softwareupdate --install-rosetta --agree-to-license
          for file in release/*.dmg release/*.zip; do
            folder=$(mktemp -d)
            case $file in
              *.dmg) hdiutil attach -nobrowse -readonly -mountpoint "$folder" "$file" ;;
              *.zip) ditto -x -k "$file" "$folder" ;;
            esac
            node test/package/smoke.js "$folder/Ticketrail.app/Contents/MacOS/Ticketrail"
          done

      - uses: actions/upload-artifact@v4
        with:
          name: ${{ runner.os }}
          if-no-files-found: error
          path: |
            release/Ticketrail-*
            release/latest*.yml
            !release/*.blockmap

  draft:
    if: github.ref_type == 'tag'
    needs: [tests, installers]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: release
          merge-multiple: true
      - name: Draft the release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: gh release create "$GITHUB_REF_NAME" --draft --generate-notes release/*
