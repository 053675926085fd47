import './preferences.css';
import { type ReactNode, useState } from 'react';
import {
  GetPreferences,
  maxMinutes,
  type Preferences,
  UpdatePreferences,
} from '../../../server/restaurant/preferences/contracts.ts';
import { explain, fieldError } from '../../live/api.ts';
import { refresh } from '../../live/cache.ts';
import { useRead, useSend } from '../../live/hooks.ts';
import type { PanelDefinition } from '../../shell/registry.ts';
import { Button } from '../../ui/button.tsx';
import { Select, TextField } from '../../ui/fields.tsx';
import { Loaded } from '../../ui/states.tsx';
import { Card, Notice } from '../../ui/surfaces.tsx';
import { toast } from '../../ui/toast.tsx';

const names = ['AmberMinutes', 'RedMinutes', 'DayStartsAt', 'TimeZone'] as const;
type Name = (typeof names)[number];

function Form({ saved }: { saved: Preferences }): ReactNode {
  const [edits, setEdits] = useState<Partial<Record<Name, string>>>({});
  const save = useSend(UpdatePreferences, {
    quiet: true,
    onSuccess: async () => {
      await refresh(GetPreferences);
      setEdits({});
      toast('Applied. Every screen goes by it now.');
    },
  });
  const field = (name: Name) => ({
    value: edits[name] ?? saved[name] ?? '',
    error: fieldError(save.error, name)?.replace(name, 'This').replace('AmberMinutes', 'amber'),
    onChange: ({ target }: { target: { value: string } }) => setEdits({ ...edits, [name]: target.value }),
  });
  const minutes = { type: 'number', min: 1, max: maxMinutes, required: true };
  // The browser's list lacks some names that a host accepts, such as UTC.
  const zones = new Set(
    [
      saved.TimeZone ?? 'UTC',
      'UTC',
      ...(Intl.supportedValuesOf?.('timeZone') ?? [new Intl.DateTimeFormat().resolvedOptions().timeZone]),
    ].sort(),
  );

  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        save.mutate({
          ...edits,
          AmberMinutes: Number(field('AmberMinutes').value),
          RedMinutes: Number(field('RedMinutes').value),
        });
      }}
    >
      <div className="preference-fields">
        <TextField label="Amber after (minutes)" {...minutes} {...field('AmberMinutes')} />
        <TextField label="Red after (minutes)" {...minutes} {...field('RedMinutes')} />
        <TextField
          label="Business day starts at"
          type="time"
          required
          hint="Ticket numbers start again at 1. Choose an hour when you are closed."
          {...field('DayStartsAt')}
        />
        <Select
          label="Time zone"
          hint={`The business day is now ${saved.BusinessDay}.`}
          {...field('TimeZone')}
        >
          <option value="">As the host's computer ({saved.HostTimeZone})</option>
          {[...zones].map((zone) => (
            <option key={zone}>{zone}</option>
          ))}
        </Select>
      </div>
      {save.error && !names.some((name) => field(name).error) && (
        <Notice tone="danger">{explain(save.error)}</Notice>
      )}
      <div className="row">
        <Button
          type="submit"
          variant="primary"
          busy={save.isPending}
          disabled={Object.keys(edits).length === 0}
        >
          Apply
        </Button>
      </div>
    </form>
  );
}

function KitchenPreferences(): ReactNode {
  const query = useRead(GetPreferences);
  return (
    <Card title="Kitchen" about="When a ticket counts as late, and when its numbers start again.">
      <Loaded query={query}>{(saved) => <Form saved={saved} />}</Loaded>
    </Card>
  );
}

export default {
  place: 'Restaurant',
  order: 20,
  needs: UpdatePreferences,
  component: KitchenPreferences,
} satisfies PanelDefinition;
