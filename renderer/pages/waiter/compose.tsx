import './compose.css';
import { BookOpen, NotebookPen, SendHorizontal, X } from 'lucide-react';
import { type ReactNode, useMemo, useRef, useState } from 'react';
import type { ProductResponse } from '../../../server/restaurant/menu/contracts.ts';

import { conflictsBetween } from '../../i18n/allergens.ts';
import { Button } from '../../ui/button.tsx';
import { Confirm } from '../../ui/dialog.tsx';
import { Loaded } from '../../ui/states.tsx';
import { toast } from '../../ui/toast.tsx';
import { AllergyButton, AllergyDialog, AllergyTag } from './allergies.tsx';
import { DishDialog } from './dish-dialog.tsx';
import {
  blankDraft,
  countOf,
  courseOf,
  type DraftLine,
  type DraftProps,
  hasPlace,
  withLine,
} from './draft.ts';
import { titleOfDraft } from './labels.ts';
import { Menu } from './menu.tsx';
import { useMenu } from './menu-feed.ts';
import { t } from './messages/index.ts';
import { groupsOf, isSoldOut, soldOutChoice, unmetGroup } from './options.ts';
import { post } from './outbox.ts';
import { PlaceFields } from './place-fields.tsx';
import { Review } from './review.tsx';
import type { Server } from './server.ts';

/** Why a line cannot be sent. The menu may have changed since it was chosen. */
function problemOf({ name: dish, modifiers }: DraftLine, product?: ProductResponse): string | undefined {
  if (!product || isSoldOut(product)) return t('soldOut.dish', { dish });
  const groups = groupsOf(product);
  const [option, group] = [soldOutChoice(groups, modifiers), unmetGroup(groups, modifiers)];
  if (option) return t('soldOut.option', { dish, option: option.Name });
  return group && t('options.unmet', { dish, group: group.Name });
}

interface ComposeProps extends DraftProps {
  readonly server: Server;
}

/** A phone shows the menu or the order so far; a wider screen shows both. */
export function Compose({ draft, onChange, server }: ComposeProps): ReactNode {
  const menu = useMenu();
  const [isReviewing, setReviewing] = useState(false);
  const [dialog, setDialog] = useState<'allergies' | 'warning'>();
  const [openKey, setOpenKey] = useState<string>();
  // Each order starts from the top of the whole menu.
  const [sentCount, setSentCount] = useState(0);
  const table = useRef<HTMLInputElement>(null);
  const known = draft.order?.allergies;
  const allergies = useMemo(() => [...(known ?? []), ...(draft.allergies ?? [])], [known, draft.allergies]);

  const productOf = (line?: DraftLine): ProductResponse | undefined =>
    menu.data?.Products.find(({ Id }) => Id === line?.productId);
  const conflictsOf = (line: DraftLine): string[] => conflictsBetween(productOf(line)?.Allergens, allergies);
  const unwarned = draft.lines.filter((line) =>
    conflictsOf(line).some((name) => !line.acceptedAllergens?.includes(name)),
  );
  const open = draft.lines.find(({ key }) => key === openKey);
  const openProduct = productOf(open);

  function send(): void {
    post(draft, server);
    onChange(blankDraft);
    setDialog(undefined);
    setSentCount(sentCount + 1);
  }

  function checkAndSend(): void {
    const problem = menu.data && draft.lines.map((line) => problemOf(line, productOf(line))).find(Boolean);
    setReviewing(problem !== undefined);
    if (problem) return toast(problem, { tone: 'warn' });
    if (!draft.order && !hasPlace(draft)) {
      table.current?.focus();
      return toast(t('noPlace'), { tone: 'warn' });
    }
    if (unwarned.length > 0) setDialog('warning');
    else send();
  }

  // The dishes may still be for the same guests, so their allergies stay with them.
  const stopAdding = (): void =>
    onChange(draft.lines.length > 0 ? { ...blankDraft, lines: draft.lines, allergies } : blankDraft);

  return (
    <div className="pad-compose" data-reviewing={isReviewing || undefined}>
      <div className="pad-guests">
        {draft.order ? (
          <div className="pad-place">
            <h2 className="grow">{t('addingTo', { order: titleOfDraft(draft) })}</h2>
            <Button icon={X} onClick={stopAdding}>
              {t('stopAdding')}
            </Button>
          </div>
        ) : (
          <PlaceFields ref={table} place={draft} onChange={(place) => onChange({ ...draft, ...place })} />
        )}
        <AllergyButton names={allergies} onClick={() => setDialog('allergies')} />
      </div>
      <section className="pad-menu" aria-label={t('menu.title')}>
        <Loaded query={menu}>
          {({ Products }) => <Menu key={sentCount} products={Products} {...{ draft, onChange, allergies }} />}
        </Loaded>
      </section>
      <section className="pad-review pad-scroll" aria-label={t('thisOrder')}>
        <Review {...{ draft, onChange, allergies }} onOpen={({ key }) => setOpenKey(key)} />
      </section>
      <div className="pad-send">
        <Button
          size="large"
          icon={isReviewing ? BookOpen : NotebookPen}
          onClick={() => setReviewing(!isReviewing)}
        >
          {t(isReviewing ? 'menu.title' : 'review')}
        </Button>
        <Button
          size="large"
          variant="primary"
          icon={SendHorizontal}
          disabled={draft.lines.length === 0}
          onClick={checkAndSend}
        >
          {t('send')} {countOf(draft.lines) || ''}
        </Button>
      </div>
      {open && openProduct && (
        <DishDialog
          product={openProduct}
          start={{ ...open, course: courseOf(open) }}
          isChange
          allergies={allergies}
          onSave={(portion) => {
            onChange(withLine(draft, open, portion));
            setOpenKey(undefined);
          }}
          onClose={() => setOpenKey(undefined)}
        />
      )}
      {dialog === 'allergies' && (
        <AllergyDialog
          chosen={draft.allergies}
          fixed={known}
          onChange={(chosen) => onChange({ ...draft, allergies: chosen })}
          onClose={() => setDialog(undefined)}
        />
      )}
      {dialog === 'warning' && (
        <Confirm
          title={t('allergy.question')}
          action={t('allergy.sendAnyway')}
          onConfirm={send}
          onClose={() => setDialog(undefined)}
        >
          {unwarned.map((line) => (
            <p key={line.key} className="pad-what">
              <strong>
                <bdi>{line.name}</bdi>
              </strong>{' '}
              <AllergyTag contains names={conflictsOf(line)} />
            </p>
          ))}
        </Confirm>
      )}
    </div>
  );
}
