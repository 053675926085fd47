import { Ban, History, ListOrdered, Settings, Undo2 } from 'lucide-react';
import { memo, type ReactNode, useSyncExternalStore } from 'react';
import { Button, IconButton } from '../ui/button.tsx';
import { t } from './messages/index.ts';
import type { Moves } from './moves.ts';

export type DialogName = 'recall' | 'keys' | 'settings' | 'soldOut';

interface ToolbarProps {
  readonly moves: Moves;
  readonly showsAllDay: boolean;
  readonly onAllDay: (isShown: boolean) => void;
  readonly onDialog: (name: DialogName) => void;
}

function UndoButton({ moves }: { moves: Moves }): ReactNode {
  const number = useSyncExternalStore(moves.busy.subscribe, () => moves.undoable()?.Number);
  return (
    <Button
      icon={Undo2}
      className="board-tool board-undo"
      disabled={number === undefined}
      onClick={moves.undo}
    >
      <span>
        {t('undo')}
        {number !== undefined && ` #${number}`}
      </span>
    </Button>
  );
}

export const ToolbarButtons = memo(function ToolbarButtons({
  moves,
  showsAllDay,
  onAllDay,
  onDialog,
}: ToolbarProps): ReactNode {
  return (
    <>
      <UndoButton moves={moves} />
      <Button icon={History} className="board-tool" onClick={() => onDialog('recall')}>
        {t('recall')}
      </Button>
      <Button
        icon={ListOrdered}
        className="board-tool"
        aria-pressed={showsAllDay}
        onClick={() => onAllDay(!showsAllDay)}
      >
        {t('allDay.title')}
      </Button>
      <Button icon={Ban} className="board-tool" onClick={() => onDialog('soldOut')}>
        {t('soldOut.title')}
      </Button>
      <IconButton icon={Settings} label={t('settings.title')} onClick={() => onDialog('settings')} />
    </>
  );
});
