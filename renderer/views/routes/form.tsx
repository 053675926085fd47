import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ResponseError } from '../../../server/schema/errors.ts';
import type { DtoType, ListType, Type } from '../../../server/schema/type.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Select, TextField } from '../../ui/fields.tsx';
import { describeMember, typeName } from './describe.ts';
import { type Entry, pairsType, sampleEntry } from './entries.ts';

interface InputProps<T extends Type = Type> {
  readonly type: T;
  /** As the host names it in an error: `Items[0].Quantity`. */
  readonly path: string;
  readonly entry: Entry;
  readonly errors: readonly ResponseError[];
  readonly onChange: (entry: Entry) => void;
}

interface Labelling {
  readonly label: string;
  readonly hint?: string;
  readonly optional?: boolean;
  readonly onRemove?: () => void;
}

/** A box for each field of a declaration, however deep. */
export function MemberInputs({ type, path, entry, errors, onChange }: InputProps<DtoType>): ReactNode {
  const entries = entry as Readonly<Record<string, Entry>>;
  return (
    <div className="member-inputs">
      {type.members.map((member) => {
        const change = (value: Entry): void => onChange({ ...entries, [member.name]: value });
        return (
          <Input
            key={member.name}
            type={member.type}
            path={path ? `${path}.${member.name}` : member.name}
            entry={entries[member.name]}
            errors={errors}
            label={member.name}
            hint={describeMember(member)}
            optional={member.optional}
            onChange={change}
            onRemove={
              member.optional && ['dto', 'list', 'map'].includes(member.type.kind)
                ? () => change(undefined)
                : undefined
            }
          />
        );
      })}
    </div>
  );
}

function Input(props: InputProps & Labelling): ReactNode {
  const { type, path, entry, errors, label, hint, optional, onChange, onRemove } = props;
  const error = errors.find(({ FieldName }) => FieldName === path)?.Message;
  const remove = onRemove && entry !== undefined && (
    <IconButton size="small" icon={X} label={`Remove ${path}`} onClick={onRemove} />
  );

  if (type.kind === 'dto' || type.kind === 'list' || type.kind === 'map') {
    const shape = type.kind === 'map' ? pairsType : type;
    return (
      <fieldset className="member-group" aria-label={path}>
        <div className="row">
          <strong className="grow">{label}</strong>
          {shape.kind === 'dto' && entry === undefined && (
            <Button
              size="small"
              icon={Plus}
              aria-label={`Add ${path}`}
              onClick={() => onChange(sampleEntry(shape))}
            >
              Add
            </Button>
          )}
          {remove}
        </div>
        {(error ?? hint) && (
          <p className="field-note" role={error ? 'alert' : undefined}>
            {error ?? hint}
          </p>
        )}
        {shape.kind === 'list' && <ListInputs {...props} type={shape} />}
        {shape.kind === 'dto' && entry !== undefined && <MemberInputs {...props} type={shape} />}
      </fieldset>
    );
  }

  const choices = type.kind === 'bool' ? ['true', 'false'] : type.kind === 'text' ? type.choices : undefined;
  const field = {
    label,
    hint: hint || undefined,
    error,
    className: 'grow',
    value: (entry as string | undefined) ?? '',
  };
  return (
    <div className="member-input">
      {choices ? (
        <Select {...field} onChange={(event) => onChange(event.target.value)}>
          {optional && <option value="">(left out)</option>}
          {choices.map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </Select>
      ) : (
        <TextField
          {...field}
          placeholder={`${typeName(type)}${optional ? ', optional' : ''}`}
          spellCheck={false}
          onChange={(event) => onChange(event.target.value)}
        />
      )}
      {remove}
    </div>
  );
}

function ListInputs({
  type,
  path,
  entry,
  errors,
  label,
  onChange,
}: InputProps<ListType> & Labelling): ReactNode {
  const items = (entry as readonly Entry[] | undefined) ?? [];
  return (
    <>
      {items.map((item, at) => (
        <Input
          key={at}
          type={type.of}
          path={`${path}[${at}]`}
          entry={item}
          errors={errors}
          label={`${label} ${at + 1}`}
          onChange={(changed) => onChange(items.with(at, changed))}
          onRemove={() => onChange(items.toSpliced(at, 1))}
        />
      ))}
      <Button size="small" icon={Plus} onClick={() => onChange([...items, sampleEntry(type.of)])}>
        Add to {label}
      </Button>
    </>
  );
}
