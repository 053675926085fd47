import './setup.css';
import { Braces, Printer, Smartphone } from 'lucide-react';
import type { ReactNode } from 'react';
import type { OrderSource } from '../../../server/app/contracts/setup.ts';
import { useSetup, useUpdateSetup } from './progress.ts';

const sources = [
  ['Pad', Smartphone, 'On phones', 'Waiters use the order pad in their phone’s browser.'],
  ['PrintingTill', Printer, 'From a till that prints', 'Ticketrail takes the place of its kitchen printer.'],
  ['Program', Braces, 'From a program', 'A till or a website sends them over the network.'],
] as const satisfies readonly (readonly [OrderSource, ...unknown[]])[];

export function Sources({ onChosen }: { onChosen: () => void }): ReactNode {
  const chosen = useSetup().data?.Source;
  const update = useUpdateSetup();
  const choose = (Source: OrderSource): void => {
    update.mutate({ Stage: 'Started', Source });
    onChosen();
  };
  return (
    <div className="setup-sources">
      {sources.map(([source, Icon, title, about]) => (
        <button key={source} type="button" aria-pressed={source === chosen} onClick={() => choose(source)}>
          <Icon />
          <strong>{title}</strong> <span className="muted">{about}</span>
        </button>
      ))}
    </div>
  );
}
