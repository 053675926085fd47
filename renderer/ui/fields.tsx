import { Search } from 'lucide-react';
import { type ComponentProps, type ReactNode, useId } from 'react';

interface Labelled {
  readonly label: string;
  readonly hint?: ReactNode;
  readonly error?: string;
}

interface Wiring {
  readonly id: string;
  readonly className: string;
  readonly 'aria-invalid': boolean;
  readonly 'aria-describedby': string | undefined;
}

function Field({
  label,
  hint,
  error,
  className = '',
  control,
}: Labelled & { className?: string; control: (wiring: Wiring) => ReactNode }): ReactNode {
  const id = useId();
  const note = error ?? hint;
  return (
    <div className={`field ${className}`}>
      <label htmlFor={id}>{label}</label>
      {control({
        id,
        className: 'input',
        'aria-invalid': error !== undefined,
        'aria-describedby': note ? `${id}-note` : undefined,
      })}
      {note && (
        <p id={`${id}-note`} className="field-note" role={error ? 'alert' : undefined}>
          {note}
        </p>
      )}
    </div>
  );
}

export function TextField({
  label,
  hint,
  error,
  className,
  ...rest
}: Labelled & ComponentProps<'input'>): ReactNode {
  return (
    <Field
      {...{ label, hint, error, className }}
      control={(wiring) => <input autoComplete="off" dir="auto" {...wiring} {...rest} />}
    />
  );
}

export function TextArea({
  label,
  hint,
  error,
  className,
  ...rest
}: Labelled & ComponentProps<'textarea'>): ReactNode {
  return (
    <Field
      {...{ label, hint, error, className }}
      control={(wiring) => <textarea dir="auto" {...wiring} {...rest} />}
    />
  );
}

export function Select({
  label,
  hint,
  error,
  className,
  ...rest
}: Labelled & ComponentProps<'select'>): ReactNode {
  return (
    <Field {...{ label, hint, error, className }} control={(wiring) => <select {...wiring} {...rest} />} />
  );
}

interface SwitchProps extends Omit<Labelled, 'error'> {
  readonly checked: boolean;
  readonly disabled?: boolean;
  readonly onChange: (checked: boolean) => void;
}

export function Switch({ label, hint, checked, disabled, onChange }: SwitchProps): ReactNode {
  const id = useId();
  return (
    <div className="switch-field">
      <div>
        <label htmlFor={id}>{label}</label>
        {hint && (
          <p id={`${id}-note`} className="field-note">
            {hint}
          </p>
        )}
      </div>
      <input
        id={id}
        type="checkbox"
        role="switch"
        className="switch"
        checked={checked}
        aria-checked={checked}
        aria-describedby={hint ? `${id}-note` : undefined}
        disabled={disabled}
        onChange={(event) => onChange(event.target.checked)}
      />
    </div>
  );
}

interface SearchBoxProps extends Omit<ComponentProps<'input'>, 'onChange'> {
  readonly label: string;
  readonly onChange: (text: string) => void;
}

/** In the console, the / key leads here. */
export function SearchBox({ label, onChange, ...rest }: SearchBoxProps): ReactNode {
  return (
    <div className="search">
      <Search />
      <input
        type="search"
        dir="auto"
        className="input"
        aria-label={label}
        placeholder={label}
        spellCheck={false}
        onChange={(event) => onChange(event.target.value)}
        {...rest}
      />
    </div>
  );
}
