import './compose.css';
import { BookOpen, NotebookPen, SendHorizontal, X } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { active } from '../../../server/restaurant/contracts.ts';
import { GetProducts, ProductChanged } from '../../../server/restaurant/menu/contracts.ts';
import { useRead } from '../../live/hooks.ts';
import { Button } from '../../ui/button.tsx';
import { TextField } from '../../ui/fields.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { Badge } from '../../ui/surfaces.tsx';
import { toast } from '../../ui/toast.tsx';
import { blankDraft, countOf, type Draft, type DraftLine, numberFrom, titleOf, withLine } from './draft.ts';
import { Menu } from './menu.tsx';
import { post } from './outbox.ts';
import { PlaceFields } from './place-fields.tsx';
import { Stepper } from './stepper.tsx';

interface DraftProps {
  readonly draft: Draft;
  readonly onChange: (draft: Draft) => void;
}

function Review({
  draft,
  onChange,
  isGone,
}: DraftProps & { isGone: (line: DraftLine) => boolean }): ReactNode {
  if (draft.lines.length === 0) {
    return (
      <Empty icon={NotebookPen} title="Nothing chosen yet">
        Tap a dish to add it.
      </Empty>
    );
  }
  return (
    <ul className="pad-lines">
      {draft.lines.map((line) => (
        <li key={line.key}>
          <strong className="grow">
            {line.name} {isGone(line) && <Badge tone="warn">Sold out</Badge>}
          </strong>
          <Stepper
            name={line.name}
            quantity={line.quantity}
            onChange={(quantity) => onChange(withLine(draft, line, { quantity }))}
          />
          <input
            className="input"
            aria-label={`Note for ${line.name}`}
            placeholder="Note for the kitchen"
            value={line.notes}
            onChange={({ target }) => onChange(withLine(draft, line, { notes: target.value }))}
          />
        </li>
      ))}
    </ul>
  );
}

interface ComposeProps extends DraftProps {
  readonly serverId?: number;
  readonly onServer: (serverId?: number) => void;
}

/** A phone shows the menu or the order so far; a wider screen shows both. */
export function Compose({ draft, onChange, serverId, onServer }: ComposeProps): ReactNode {
  const menu = useRead(GetProducts, {}, { refreshOn: [ProductChanged] });
  const [isReviewing, setReviewing] = useState(false);
  // Each order starts from the top of the whole menu.
  const [sentCount, setSentCount] = useState(0);
  const table = useRef<HTMLInputElement>(null);
  const isGone = ({ productId }: DraftLine): boolean =>
    menu.data?.Products.some(({ Id, Status }) => Id === productId && Status.Id === active.Id) === false;

  function send(): void {
    const gone = draft.lines.find(isGone);
    setReviewing(gone !== undefined);
    if (gone) return toast(`${gone.name} is sold out. Take it off the order.`, { tone: 'warn' });
    if (!draft.order && !draft.takeaway && !draft.tableNumber) {
      table.current?.focus();
      return toast('Enter the table, or choose Takeaway.', { tone: 'warn' });
    }
    post(draft, serverId);
    onChange(blankDraft);
    setSentCount(sentCount + 1);
  }

  const place = (
    <>
      <PlaceFields ref={table} place={draft} onChange={(place) => onChange({ ...draft, ...place })} />
      <TextField
        label="Server"
        inputMode="numeric"
        value={serverId ?? ''}
        onChange={({ target }) => onServer(numberFrom(target.value))}
      />
    </>
  );
  const addition = (
    <>
      <h2 className="grow">Adding to {titleOf(draft)}</h2>
      <Button icon={X} onClick={() => onChange({ ...blankDraft, lines: draft.lines })}>
        Stop adding
      </Button>
    </>
  );

  return (
    <div className="pad-compose" data-reviewing={isReviewing || undefined}>
      <div className="pad-place">{draft.order ? addition : place}</div>
      <section className="pad-menu" aria-label="Menu">
        <Loaded query={menu}>
          {({ Products }) => <Menu key={sentCount} products={Products} {...{ draft, onChange }} />}
        </Loaded>
      </section>
      <section className="pad-review pad-scroll" aria-label="This order">
        <Review {...{ draft, onChange, isGone }} />
      </section>
      <div className="pad-send">
        <Button
          size="large"
          icon={isReviewing ? BookOpen : NotebookPen}
          onClick={() => setReviewing(!isReviewing)}
        >
          {isReviewing ? 'Menu' : 'Review'}
        </Button>
        <Button
          size="large"
          variant="primary"
          icon={SendHorizontal}
          disabled={draft.lines.length === 0}
          onClick={send}
        >
          Send {countOf(draft.lines) || ''}
        </Button>
      </div>
    </div>
  );
}
