import { type ReactNode, useState } from 'react';
import {
  GetHostStatus,
  type HostStatus,
  type Settings,
  UpdateSettings,
} from '../../../server/app/contracts/hosting.ts';
import type { ArgumentsOf } from '../../../server/schema/message.ts';
import { explain, fieldError } from '../../live/api.ts';
import { inWindow } from '../../live/browser.ts';
import { patch } from '../../live/cache.ts';
import { useSend } from '../../live/hooks.ts';
import { useHostStatus } from '../../shell/host.ts';
import { Button } from '../../ui/button.tsx';
import { Switch, TextArea, TextField } from '../../ui/fields.tsx';
import { Notice } from '../../ui/surfaces.tsx';
import { toast } from '../../ui/toast.tsx';

type NamesOf<Value> = {
  [Name in keyof Settings]: Settings[Name] extends Value ? Name : never;
}[keyof Settings];

interface Box {
  readonly name: NamesOf<string | number | string[]>;
  readonly label: string;
  readonly hint?: string;
  readonly placeholder?: string;
  readonly className?: string;
}

const overridden = 'A flag or variable sets this again at each start.';

const hintFor = (status: HostStatus | undefined, name: string, hint?: string): string | undefined =>
  [hint, status?.Overridden.includes(name) && overridden].filter(Boolean).join(' ') || undefined;

/** A browser has to go where the host has gone. The window needs no port. */
function followHost({ Url }: HostStatus): void {
  if (inWindow || !Url) return;
  const { protocol, port } = new URL(Url);
  location.replace(
    `${protocol}//${location.hostname}${port && `:${port}`}${location.pathname}${location.hash}`,
  );
}

const addressOf = (status: HostStatus | undefined): string | undefined =>
  status?.Url?.replace(/\/\/.*?(:\d+)?\/$/, '$1');

/** Settings that are typed, and applied together. */
export function SettingForm({ boxes }: { boxes: readonly Box[] }): ReactNode {
  const status = useHostStatus().data;
  const [typed, setTyped] = useState<Partial<Record<Box['name'], string>>>({});
  const save = useSend(UpdateSettings, { quiet: true });
  const inForce = (name: Box['name']): string => [status?.Settings[name] ?? ''].flat().join('\n');
  const isList = (name: Box['name']): boolean => Array.isArray(status?.Settings[name]);
  const changed = boxes.filter(({ name }) => (typed[name] ?? inForce(name)) !== inForce(name));
  const isAtField = boxes.some(({ name }) => fieldError(save.error, name));

  function apply(changes: ArgumentsOf<typeof UpdateSettings>): void {
    const before = addressOf(status);
    save.mutate(changes, {
      onSuccess(after) {
        patch(GetHostStatus, {}, () => after);
        setTyped({});
        toast('Saved');
        if (addressOf(after) !== before) followHost(after);
      },
    });
  }

  function submit(): void {
    // The client reads a number from its text, and names the field if it is none. An empty port must not pass as absent.
    const valueOf = (name: Box['name'], text = ''): unknown =>
      isList(name) ? text.split(/[\s,]+/).filter(Boolean) : text.trim() || (name === 'Port' ? 0 : '');
    if (changed.length > 0)
      apply(Object.fromEntries(changed.map(({ name }) => [name, valueOf(name, typed[name])])));
  }

  const freePort = Number(/Port (\d+) is free/.exec(save.error?.message ?? '')?.[1]);
  const offer = freePort > 0 && (
    <Button onClick={() => apply({ ...save.variables, Port: freePort })}>Use port {freePort}</Button>
  );

  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        submit();
      }}
    >
      {boxes.map(({ name, hint, ...box }) => {
        const Input = isList(name) ? TextArea : TextField;
        return (
          <Input
            key={name}
            {...box}
            spellCheck={false}
            hint={hintFor(status, name, hint)}
            error={fieldError(save.error, name)}
            value={typed[name] ?? inForce(name)}
            onChange={({ target }: { target: { value: string } }) => {
              setTyped({ ...typed, [name]: target.value });
              if (save.error) save.reset();
            }}
          />
        );
      })}
      {save.error && !isAtField && (
        <Notice tone="danger" title="Nothing was changed" actions={offer}>
          {explain(save.error)}
        </Notice>
      )}
      <div className="row">
        <Button type="submit" variant="primary" disabled={changed.length === 0} busy={save.isPending}>
          Apply
        </Button>
      </div>
    </form>
  );
}

/** A setting that applies as it is switched. */
export function SettingSwitch({
  name,
  label,
  hint,
}: {
  name: NamesOf<boolean>;
  label: string;
  hint: string;
}): ReactNode {
  const status = useHostStatus().data;
  const save = useSend(UpdateSettings, { onSuccess: (after) => patch(GetHostStatus, {}, () => after) });
  const checked = (save.isPending ? save.variables[name] : status?.Settings[name]) ?? false;
  return (
    <Switch
      label={label}
      hint={hintFor(status, name, hint)}
      checked={checked}
      onChange={(isOn) => save.mutate({ [name]: isOn })}
    />
  );
}
