import { Tabs as Radix } from 'radix-ui';
import type { ReactNode } from 'react';

interface TabsProps {
  readonly label: string;
  /** Each title with its content. */
  readonly tabs: Readonly<Record<string, ReactNode>>;
  /** With `onChange`, to choose the tab from outside. */
  readonly value?: string;
  readonly onChange?: (title: string) => void;
}

// A tab's value ends up in element ids, which cannot hold spaces.
const idOf = encodeURIComponent;

export function Tabs({ label, tabs, value, onChange }: TabsProps): ReactNode {
  const titles = Object.keys(tabs);
  return (
    <Radix.Root
      defaultValue={idOf(titles[0] ?? '')}
      value={value && idOf(value)}
      onValueChange={(id) => onChange?.(decodeURIComponent(id))}
    >
      <Radix.List className="tab-list" aria-label={label}>
        {titles.map((title) => (
          <Radix.Trigger key={title} value={idOf(title)}>
            {title}
          </Radix.Trigger>
        ))}
      </Radix.List>
      {titles.map((title) => (
        <Radix.Content key={title} value={idOf(title)} className="tab-panel">
          {tabs[title]}
        </Radix.Content>
      ))}
    </Radix.Root>
  );
}
