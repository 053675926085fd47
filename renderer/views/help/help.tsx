import './help.css';
import type { ReactNode } from 'react';
import { useParam } from '../../shell/location.ts';
import { View } from '../../ui/surfaces.tsx';
import { Tabs } from '../../ui/tabs.tsx';
import { ConnectionCheck } from './connection-check.tsx';
import { Diagnostics } from './diagnostics.tsx';
import { Manual } from './manual.tsx';

const tabs = [
  { name: 'check', title: 'A tablet cannot connect', content: <ConnectionCheck /> },
  { name: 'manual', title: 'Manual', content: <Manual /> },
  { name: 'diagnostics', title: 'Diagnostics', content: <Diagnostics /> },
] as const;

export default function Help(): ReactNode {
  const [chosen, choose] = useParam('tab');
  return (
    <View title="Help">
      <div className="help">
        <Tabs
          label="Kinds of help"
          tabs={Object.fromEntries(tabs.map(({ title, content }) => [title, content]))}
          value={(tabs.find(({ name }) => name === chosen) ?? tabs[0]).title}
          onChange={(next) => choose(tabs.find(({ title }) => title === next)?.name)}
        />
      </div>
    </View>
  );
}
