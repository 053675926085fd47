import { ArrowUp, Plus, Trash2, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { maxLabelLength, type OptionGroup } from '../../../server/restaurant/menu/contracts.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Select, TextField } from '../../ui/fields.tsx';

type Option = OptionGroup['Options'][number];

const blank: Option = { Name: '', IsSoldOut: false };

const replaced = <T,>(list: readonly T[], at: number, value: T): T[] =>
  list.map((each, index) => (index === at ? value : each));

const without = <T,>(list: readonly T[], at: number): T[] => list.filter((_, index) => index !== at);

const raised = <T,>(list: readonly T[], at: number): T[] => [
  ...list.slice(0, at - 1),
  ...list.slice(at - 1, at + 1).reverse(),
  ...list.slice(at + 1),
];

/** Without the options and groups that were left empty. */
export const filledGroups = (groups: readonly OptionGroup[]): OptionGroup[] =>
  groups
    .map((group) => ({ ...group, Options: group.Options.filter(({ Name }) => Name.trim()) }))
    .filter(({ Name, Options }) => Name.trim() || Options.length > 0);

/** What keeps a group from being saved, in the words of the form. */
export function faultOf({ Name, Min, Max, Options }: OptionGroup): string | undefined {
  if (!Name.trim()) return 'Give each option group a name.';
  if (Options.length === 0) return `Give ${Name} at least one option.`;
  if (Min > Options.length) return `${Name} requires ${Min} options, but has only ${Options.length}.`;
  return Max && Min > Max ? `In ${Name}, Fewest is more than Most.` : undefined;
}

interface GroupProps {
  readonly group: OptionGroup;
  readonly title: string;
  readonly actions: ReactNode;
  readonly onChange: (group: OptionGroup) => void;
}

function Group({ group, title, actions, onChange }: GroupProps): ReactNode {
  const { Name, Min, Max, Options } = group;
  const setOptions = (options: Option[]): void => onChange({ ...group, Options: options });
  const counts = Array.from({ length: Math.max(Options.length, Min, Max ?? 1) }, (_, index) => index + 1);
  // Typing in the empty last row adds an option.
  const rows = Options.at(-1)?.Name === '' ? Options : [...Options, blank];
  return (
    <fieldset className="menu-group stack" aria-label={title}>
      <div className="menu-group-head">
        <TextField
          label="Group"
          placeholder="Size, side, cooking…"
          maxLength={maxLabelLength}
          value={Name}
          onChange={({ target }) => onChange({ ...group, Name: target.value })}
        />
        <Select
          label="Fewest"
          value={Min}
          onChange={({ target }) => onChange({ ...group, Min: Number(target.value) })}
        >
          <option value={0}>Optional</option>
          {counts.map((count) => (
            <option key={count} value={count}>{`${count}, required`}</option>
          ))}
        </Select>
        <Select
          label="Most"
          value={Max ?? 0}
          onChange={({ target }) => onChange({ ...group, Max: Number(target.value) || undefined })}
        >
          {counts.map((count) => (
            <option key={count}>{count}</option>
          ))}
          <option value={0}>Any number</option>
        </Select>
        <div>{actions}</div>
      </div>
      {rows.map((option, at) => (
        <div key={at} className="menu-option" data-blank={!option.Name || undefined}>
          <input
            className="input"
            dir="auto"
            aria-label={`Option ${at + 1}`}
            placeholder="Add an option"
            maxLength={maxLabelLength}
            value={option.Name}
            onChange={({ target }) => setOptions(replaced(rows, at, { ...option, Name: target.value }))}
            onKeyDown={(event) => {
              if (event.key !== 'Enter' || !option.Name || event.nativeEvent.isComposing) return;
              event.preventDefault();
              event.currentTarget.parentElement?.nextElementSibling?.querySelector('input')?.focus();
            }}
          />
          <Button
            size="small"
            aria-label={`${option.Name} is sold out`}
            aria-pressed={option.IsSoldOut}
            onClick={() => setOptions(replaced(rows, at, { ...option, IsSoldOut: !option.IsSoldOut }))}
          >
            Sold out
          </Button>
          <IconButton
            icon={ArrowUp}
            label={`Move ${option.Name} up`}
            disabled={at === 0}
            onClick={() => setOptions(raised(Options, at))}
          />
          <IconButton
            icon={X}
            label={`Remove ${option.Name}`}
            onClick={() => setOptions(without(Options, at))}
          />
        </div>
      ))}
    </fieldset>
  );
}

interface OptionGroupsProps {
  readonly groups: readonly OptionGroup[];
  /** The groups of other products, to start from. */
  readonly others: readonly OptionGroup[];
  readonly onChange: (groups: OptionGroup[]) => void;
}

const summaryOf = ({ Name, Options }: OptionGroup): string =>
  `${Name}: ${Options.map((option) => option.Name).join(', ')}`.slice(0, 80);

export function OptionGroups({ groups, others, onChange }: OptionGroupsProps): ReactNode {
  const known = new Map(others.map((group) => [summaryOf(group), group]));
  const copy = (group: OptionGroup | undefined): void => group && onChange([...groups, group]);
  return (
    <>
      {groups.map((group, at) => {
        const title = group.Name || `Group ${at + 1}`;
        const actions = (
          <>
            <IconButton
              icon={ArrowUp}
              label={`Move ${title} up`}
              disabled={at === 0}
              onClick={() => onChange(raised(groups, at))}
            />
            <IconButton
              icon={Trash2}
              label={`Remove ${title}`}
              onClick={() => onChange(without(groups, at))}
            />
          </>
        );
        return (
          <Group
            key={at}
            {...{ group, title, actions }}
            onChange={(changed) => onChange(replaced(groups, at, changed))}
          />
        );
      })}
      <div className="row">
        <Button icon={Plus} onClick={() => copy({ Name: '', Min: 1, Max: 1, Options: [] })}>
          Add option group
        </Button>
        {known.size > 0 && (
          <select
            className="input menu-copy"
            aria-label="Copy a group from another product"
            value=""
            onChange={({ target }) => copy(known.get(target.value))}
          >
            <option value="">Copy from another product…</option>
            {[...known.keys()].slice(0, 200).map((summary) => (
              <option key={summary} value={summary}>
                {summary}
              </option>
            ))}
          </select>
        )}
      </div>
    </>
  );
}
