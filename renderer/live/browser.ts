// Tablets load the pages over plain HTTP, where a browser withholds randomUUID and the clipboard.

/** Goes before each of the host's paths. It is empty unless the host is mounted under a prefix. */
export const basePath = document.documentElement.dataset.basePath ?? '';

/** This page's path on its host. */
export const pagePath = location.pathname.slice(basePath.length);

export const pageName = pagePath.split('/')[1]?.toLowerCase() ?? '';

/** The desktop window reaches its host without a port. */
export const inWindow = !location.protocol.startsWith('http');

let isLeaving = false;

export const isLeavingOnPurpose = (): boolean => isLeaving;

/** Goes to `address`, which may be a path of the host, or reloads, without the reload guard's question. */
export function leaveFor(address?: string): void {
  isLeaving = true;
  if (address) location.replace(address.startsWith('/') ? basePath + address : address);
  else location.reload();
}

export const randomId = (): string =>
  Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, '0')).join(
    '',
  );

export const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** Call it from a click or a key. Says whether the browser allowed it. */
export function copyText(text: string): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', fill);
  const copied = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  return copied;
}

export function saveFile(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
