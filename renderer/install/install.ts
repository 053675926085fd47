/** Lets the pad install to the home screen and, where the browser allows a service worker, open without the host. */
export function makeInstallable(): void {
  document.head.append(
    Object.assign(document.createElement('link'), { rel: 'manifest', href: '/ui/pad.webmanifest' }),
  );
  // A browser refuses this behind a certificate that it does not trust. The reload guard then stays on.
  if ('serviceWorker' in navigator)
    navigator.serviceWorker.register('/ui/service-worker.js', { scope: '/waiter' }).catch(() => undefined);
}
