import { execFile } from 'node:child_process';

let answer: Promise<boolean> | undefined;

/** On macOS, an app without a developer's signature shows no notifications, cannot update itself and may not start at login. */
export function isUnsigned(): Promise<boolean> {
  if (process.platform !== 'darwin') return Promise.resolve(false);
  answer ??= new Promise((resolve) =>
    // An ad hoc signature, which every build has, says "TeamIdentifier=not set".
    execFile('/usr/bin/codesign', ['--display', '--verbose', process.execPath], (_error, _stdout, stderr) =>
      resolve(!/^TeamIdentifier=\w+$/m.test(stderr)),
    ),
  );
  return answer;
}
