import type { ReactNode } from 'react';
import { Button } from '../../ui/button.tsx';
import { TextField } from '../../ui/fields.tsx';
import { Badge } from '../../ui/surfaces.tsx';
import { Chips, NumberChips } from './chips.tsx';
import type { Portion } from './draft.ts';
import { t } from './messages/index.ts';
import { chosenIn, freeModifiers, type Group, toggled, unmetGroup } from './options.ts';

function ruleOf({ Min: min, Max: max }: Group): string {
  if (min === 0) return max ? t('options.upTo', { max }) : t('options.optional');
  if (min === max) return t('options.exactly', { min });
  return max ? t('options.between', { min, max }) : t('options.atLeast', { min });
}

interface PortionFieldsProps {
  readonly groups: readonly Group[];
  readonly portion: Portion;
  readonly onChange: (changes: Partial<Portion>) => void;
}

/** The options, seat, course and note of a dish, whether it has been sent or not. */
export function PortionFields({ groups, portion, onChange }: PortionFieldsProps): ReactNode {
  const { modifiers = [] } = portion;
  const toggle = (modifier: string) => (): void =>
    onChange({ modifiers: toggled(groups, modifiers, modifier) });
  const free = freeModifiers(groups, modifiers);

  function optionsOf(group: Group): ReactNode {
    const chosen = chosenIn(group, modifiers);
    const isFull = group.Max !== 1 && chosen.length >= (group.Max || Infinity);
    const legend = (
      <>
        <bdi>{group.Name}</bdi>{' '}
        <Badge tone={unmetGroup([group], modifiers) ? 'warn' : 'neutral'}>{ruleOf(group)}</Badge>
      </>
    );
    return (
      <Chips key={group.Name} legend={legend}>
        {group.Options.map((option) => (
          <Button
            key={option.Name}
            aria-pressed={chosen.includes(option)}
            disabled={!chosen.includes(option) && (option.IsSoldOut || isFull)}
            onClick={toggle(option.modifier)}
          >
            <bdi>{option.Name}</bdi> {option.IsSoldOut && <Badge tone="warn">{t('soldOut.badge')}</Badge>}
          </Button>
        ))}
      </Chips>
    );
  }

  return (
    <>
      {groups.map(optionsOf)}
      {free.length > 0 && (
        <Chips legend={t('options.others')}>
          {[...new Set(free)].map((modifier) => (
            <Button key={modifier} aria-pressed onClick={toggle(modifier)}>
              <bdi>{modifier}</bdi>
            </Button>
          ))}
        </Chips>
      )}
      <div className="pad-numbers">
        <NumberChips kind="seat" value={portion.seat} onChange={(seat) => onChange({ seat })} />
        <NumberChips kind="course" value={portion.course} onChange={(course) => onChange({ course })} />
      </div>
      <TextField
        label={t('note')}
        value={portion.notes}
        onChange={({ target }) => onChange({ notes: target.value })}
      />
    </>
  );
}
