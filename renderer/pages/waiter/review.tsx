import { NotebookPen, Pause, SlidersHorizontal, Split } from 'lucide-react';
import type { ReactNode } from 'react';

import { conflictsBetween } from '../../i18n/allergens.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Empty } from '../../ui/states.tsx';
import { Badge } from '../../ui/surfaces.tsx';
import { AllergyTag } from './allergies.tsx';
import {
  courseOf,
  coursesOf,
  type DraftLine,
  type DraftProps,
  hasCourses,
  isHeld,
  withLine,
  withSplit,
} from './draft.ts';
import { lineName } from './labels.ts';
import { useMenu } from './menu-feed.ts';
import { t } from './messages/index.ts';
import { isSoldOut } from './options.ts';
import { PartyFields } from './party-fields.tsx';
import { reveal } from './reveal.ts';
import { Stepper } from './stepper.tsx';
import { Wishes } from './wishes.tsx';

interface ReviewProps extends DraftProps {
  readonly allergies: readonly string[];
  readonly onOpen: (line: DraftLine) => void;
}

function Line({ line, draft, allergies, onChange, onOpen }: ReviewProps & { line: DraftLine }): ReactNode {
  const products = useMenu().data?.Products;
  const product = products?.find(({ Id }) => Id === line.productId);
  const dish = lineName(
    draft.lines.map(({ name }) => name),
    draft.lines.indexOf(line),
  );
  return (
    <li ref={reveal}>
      <span className="pad-what">
        <strong>
          <bdi>{line.name}</bdi>{' '}
          {products && (!product || isSoldOut(product)) && <Badge tone="warn">{t('soldOut.badge')}</Badge>}
        </strong>
        <Wishes modifiers={line.modifiers} seat={line.seat} />
        <AllergyTag contains names={conflictsBetween(product?.Allergens, allergies)} />
      </span>
      <Stepper
        name={dish}
        quantity={line.quantity}
        onChange={(quantity) => onChange(withLine(draft, line, { quantity }))}
      />
      <span className="pad-line-tools">
        <input
          className="input"
          dir="auto"
          aria-label={t('noteFor', { dish })}
          placeholder={t('note')}
          value={line.notes}
          onChange={({ target }) => onChange(withLine(draft, line, { notes: target.value }))}
        />
        {line.quantity > 1 && (
          <IconButton
            icon={Split}
            label={t('split', { dish })}
            onClick={() => onChange(withSplit(draft, line))}
          />
        )}
        <IconButton
          icon={SlidersHorizontal}
          label={t('change', { dish })}
          disabled={!product}
          onClick={() => onOpen(line)}
        />
      </span>
    </li>
  );
}

/** The order so far, by course. */
export function Review(props: ReviewProps): ReactNode {
  const { draft, onChange } = props;

  function course(number: number): ReactNode {
    const held = isHeld(draft, number);
    const title = hasCourses(draft) ? t('course.numbered', { number }) : t('dishes');
    return (
      <section key={number} aria-label={title}>
        <header className="pad-course">
          <h2>{title}</h2>
          <Button
            icon={Pause}
            aria-pressed={held}
            onClick={() => onChange({ ...draft, holds: { ...draft.holds, [number]: !held } })}
          >
            {t(held ? 'held' : 'hold')}
          </Button>
        </header>
        <ul className="pad-lines">
          {draft.lines
            .filter((line) => courseOf(line) === number)
            .map((line) => (
              <Line key={line.key} line={line} {...props} />
            ))}
        </ul>
      </section>
    );
  }

  return (
    <>
      {coursesOf(draft).map(course)}
      {draft.lines.length === 0 && (
        <Empty icon={NotebookPen} title={t('nothingChosen')}>
          {t('nothingChosenHint')}
        </Empty>
      )}
      {!draft.order && (
        <PartyFields party={draft} onChange={(changes) => onChange({ ...draft, ...changes })} />
      )}
    </>
  );
}
