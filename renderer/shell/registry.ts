import type { LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';
import type { Message } from '../../server/schema/message.ts';

interface Part {
  readonly order: number;
  /** It appears only on a host that has this operation. */
  readonly needs: Message;
  readonly component: ComponentType;
}

/** The default export of `views/NAME/view.ts`, shown at `/console#/NAME`. */
export interface ViewDefinition extends Part {
  readonly title: string;
  readonly icon: LucideIcon;
  /** Shown above every view, for what cannot wait until its own is opened. */
  readonly notice?: ComponentType;
}

/** The default export of a `*.panel.tsx` anywhere in the renderer: one more card in Settings or Overview. */
export interface PanelDefinition extends Part {
  readonly place: 'Host' | 'Restaurant' | 'Storage' | 'Integration' | 'Desktop' | 'Overview';
}
