import { useEffect, useEffectEvent, useState } from 'react';

const typingDelayMs = 250;

/** Shows what is typed at once, and passes it to `settle` when the typing pauses. */
export function useTyping(settled: string, settle: (text: string) => void): [string, (text: string) => void] {
  const [typed, setTyped] = useState<string>();
  const pass = useEffectEvent((text: string) => {
    settle(text);
    setTyped(undefined);
  });
  useEffect(() => {
    const timer = typed === undefined ? undefined : setTimeout(() => pass(typed), typingDelayMs);
    return () => clearTimeout(timer);
  }, [typed]);
  return [typed ?? settled, setTyped];
}
