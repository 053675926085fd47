import { useEffect } from 'react';

async function holdWakeLock(signal: AbortSignal): Promise<void> {
  const lock = await navigator.wakeLock.request('screen');
  if (signal.aborted) await lock.release();
  else signal.addEventListener('abort', () => void lock.release());
}

/** Plain HTTP has no Wake Lock, but browsers also keep the screen on while a video plays in view. */
function blankVideo(signal: AbortSignal): HTMLVideoElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: 2, height: 2 });
  const srcObject = canvas.captureStream();
  const video = Object.assign(document.createElement('video'), { muted: true, playsInline: true, srcObject });
  Object.assign(video.style, { position: 'fixed', left: 0, bottom: 0, width: '1px', height: '1px' });
  video.ariaHidden = 'true';
  document.body.append(video);
  const drawFrame = (): void => canvas.getContext('2d')?.clearRect(0, 0, 2, 2);
  const frames = setInterval(drawFrame, 1000);
  drawFrame();
  signal.addEventListener('abort', () => {
    clearInterval(frames);
    video.remove();
  });
  return video;
}

/** Keeps the screen from sleeping, as far as the browser allows. */
export function useAwake(): void {
  useEffect(() => {
    const ended = new AbortController();
    const { signal } = ended;
    const video = 'wakeLock' in navigator ? undefined : blankVideo(signal);
    // A browser lets go whenever the page is hidden, and may refuse, as in its battery saver.
    const hold = (): void => {
      if (!document.hidden) (video?.play() ?? holdWakeLock(signal)).catch(() => undefined);
    };
    hold();
    document.addEventListener('visibilitychange', hold, { signal });
    if (video) addEventListener('click', hold, { signal });
    return () => ended.abort();
  }, []);
}
