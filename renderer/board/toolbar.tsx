import { Ban, History, ListOrdered, Settings, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from '../ui/button.tsx';
import { t } from './messages/index.ts';

export type DialogName = 'recall' | 'keys' | 'settings' | 'soldOut';

interface ToolbarProps {
  /** The number of the ticket whose move Undo takes back. */
  readonly undoable?: number;
  readonly onUndo: () => void;
  readonly showsAllDay: boolean;
  readonly onAllDay: () => void;
  readonly onDialog: (name: DialogName) => void;
}

export function ToolbarButtons({
  undoable,
  onUndo,
  showsAllDay,
  onAllDay,
  onDialog,
}: ToolbarProps): ReactNode {
  return (
    <>
      <Button
        icon={Undo2}
        className="board-tool board-undo"
        disabled={undoable === undefined}
        onClick={onUndo}
      >
        <span>
          {t('undo')}
          {undoable !== undefined && ` #${undoable}`}
        </span>
      </Button>
      <Button icon={History} className="board-tool" onClick={() => onDialog('recall')}>
        {t('recall')}
      </Button>
      <Button icon={ListOrdered} className="board-tool" aria-pressed={showsAllDay} onClick={onAllDay}>
        {t('allDay.title')}
      </Button>
      <Button icon={Ban} className="board-tool" onClick={() => onDialog('soldOut')}>
        {t('soldOut.title')}
      </Button>
      <IconButton icon={Settings} label={t('settings.title')} onClick={() => onDialog('settings')} />
    </>
  );
}
