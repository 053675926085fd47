import { useEffect, useRef, useState } from 'react';
import type { ChangeKind } from './changes.ts';
import { useRemembered } from './remembered.ts';

/** In hertz. They differ, so that a cook can tell without looking up. */
const tunes: Record<ChangeKind, readonly number[]> = { new: [880, 1319], changed: [988, 740, 988] };
const noteSeconds = 0.16;
const ringSeconds = 0.6;
const leastGapSeconds = 1;
/** An allowed context also starts out suspended. */
const startUpMs = 500;

function ring(audio: AudioContext, frequency: number, at: number): void {
  const bell = new OscillatorNode(audio, { type: 'triangle', frequency });
  const volume = new GainNode(audio);
  volume.gain.setValueAtTime(0.45, at).exponentialRampToValueAtTime(0.001, at + ringSeconds);
  bell.connect(volume).connect(audio.destination);
  bell.start(at);
  bell.stop(at + ringSeconds);
}

export interface Chime {
  readonly isOn: boolean;
  /** It is on, but the browser allows no sound until someone touches the page. */
  readonly isBlocked: boolean;
  toggle(this: void): void;
  play(this: void, kind: ChangeKind): void;
}

export function useChime(): Chime {
  const [isOn, setOn] = useRemembered('sound', true);
  const [isBlocked, setBlocked] = useState(false);
  const player = useRef<{ audio: AudioContext; playedAt: number }>(undefined);

  useEffect(() => {
    if (!isOn) return undefined;
    const audio = new AudioContext();
    const ended = new AbortController();
    const { signal } = ended;
    const check = (): void => setBlocked(audio.state !== 'running');
    const timer = setTimeout(check, startUpMs);
    audio.addEventListener('statechange', check, { signal });
    for (const gesture of ['click', 'keydown'])
      addEventListener(gesture, () => void audio.resume().catch(check), { signal, capture: true });
    player.current = { audio, playedAt: -Infinity };
    return () => {
      clearTimeout(timer);
      ended.abort();
      player.current = undefined;
      void audio.close();
    };
  }, [isOn]);

  function play(kind: ChangeKind): void {
    // A suspended context would save its notes up, and ring for old tickets at the first touch.
    if (player.current?.audio.state !== 'running') return;
    const { audio, playedAt } = player.current;
    if (audio.currentTime - playedAt < leastGapSeconds) return;
    player.current.playedAt = audio.currentTime;
    tunes[kind].forEach((note, index) => ring(audio, note, audio.currentTime + index * noteSeconds));
  }

  return { isOn, isBlocked: isOn && isBlocked, toggle: () => setOn(!isOn), play };
}
