import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { locate } from '../../build/programs.js';
import { lacking } from '../support/needs.ts';
import { removeFolder, scratchFolder } from '../support/scratch.ts';
import { fromCondaForge, project, sh } from './shell.ts';

const actionlint = fromCondaForge('actionlint', 'actionlint');
const makensis = locate({ commands: ['makensis'] });

test.skipIf(!actionlint)('the release workflow passes actionlint', async () => {
  expect(await sh([actionlint, '.github/workflows/release.yml'])).toBe('');
});

// electron-builder's own script needs plugins that it downloads. This gives our macros what that script gives them.
const installer = `
  Unicode true
  OutFile Ticketrail.exe
  !include LogicLib.nsh
  !define APP_ID app.ticketrail.desktop
  !define APP_EXECUTABLE_FILENAME Ticketrail.exe
  !define isUpdated '$CMDLINE == --updated'
  !include "${join(project, 'build/installer.nsh')}"
  Section
    WriteUninstaller "$INSTDIR\\uninstall.exe"
    !insertmacro customInstall
  SectionEnd
  Section un.Remove
    !insertmacro customUnInstall
  SectionEnd
`;

test.skipIf(lacking('makensis', makensis))(
  "the Windows installer's script compiles without a warning",
  async () => {
    const scratch = scratchFolder();
    onTestFinished(() => removeFolder(scratch));
    writeFileSync(join(scratch, 'setup.nsi'), installer);
    const output = await sh([makensis, '-WX', '-V4', join(scratch, 'setup.nsi')]);
    for (const action of ['Allow', 'Remove'])
      expect(output).toContain(`firewall.ps1" ${action} "$INSTDIR\\Ticketrail.exe"`);
  },
);
