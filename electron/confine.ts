import { app, type IpcMainInvokeEvent, session, type WebContents } from 'electron';
import { origin } from './protocol.ts';

export const consoleUrl = `${origin}/console`;

const isConsole = (url: string): boolean =>
  url.startsWith(consoleUrl) && /^($|[#?/])/.test(url.slice(consoleUrl.length));

export const isFromConsole = ({ sender, senderFrame }: IpcMainInvokeEvent, window?: WebContents): boolean =>
  sender === window && senderFrame !== null && senderFrame.parent === null && isConsole(senderFrame.url);

/** Keeps every page where it is and without permissions. `refused` hears where one wanted to go. */
export function confinePages(refused: (url: string) => void): void {
  const { defaultSession } = session;
  defaultSession.setPermissionRequestHandler((_contents, _permission, grant) => grant(false));
  defaultSession.setPermissionCheckHandler(() => false);
  // The spell checker would download dictionaries from the internet.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);

  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.on('will-redirect', (event) => event.preventDefault());
    contents.on('will-navigate', (event, url) => {
      // A reload.
      if (url === contents.getURL()) return;
      event.preventDefault();
      refused(url);
    });
    contents.setWindowOpenHandler(({ url }) => {
      refused(url);
      return { action: 'deny' };
    });
  });
}

/** What follows the host's address in `url`, if it is one of the host's own. No other link is ever opened. */
export function pathOnHost(url: string, hostUrl?: string): string | undefined {
  const base = [`${origin}/`, hostUrl].find((prefix) => prefix && url.startsWith(prefix));
  return base && url.slice(base.length);
}
