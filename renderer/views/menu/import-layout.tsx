import type { ReactNode } from 'react';
import {
  type FileLayout,
  type FileQuestion,
  type InspectMenuFile,
  importLimits,
  type Role,
  roles,
} from '../../../server/restaurant/menu/import/contracts.ts';
import type { ArgumentsOf } from '../../../server/schema/message.ts';
import { Select, TextField } from '../../ui/fields.tsx';

/** What the owner has said about the file. The host works out the rest. */
export interface Choices {
  readonly answers: Partial<Record<FileQuestion['Parameter'], string>>;
  readonly headerRow?: string;
  /** By the letter of the column. */
  readonly roles: Readonly<Record<string, Role>>;
}

export const noChoices: Choices = { answers: {}, roles: {} };

export function requestOf({ answers, headerRow, roles }: Choices): ArgumentsOf<typeof InspectMenuFile> {
  const { Sheet, Encoding, SectionRows, EmptyCategory } = answers;
  return {
    Sheet,
    Encoding,
    SectionRows: SectionRows === undefined ? undefined : SectionRows === 'true',
    EmptyCategory: EmptyCategory as 'Above' | 'Clear' | undefined,
    HeaderRow: headerRow ? Number(headerRow) : undefined,
    Columns:
      Object.entries(roles)
        .map((pair) => pair.join(':'))
        .join() || undefined,
  };
}

const labels: Record<FileQuestion['Parameter'], string> = {
  Sheet: 'Sheet',
  Encoding: 'Encoding',
  SectionRows: 'Rows with only a name',
  EmptyCategory: 'An empty category',
};

/** Only one column can have each of these, so giving it to another takes it from the first. */
const singleRoles = new Set<Role>(['Name', 'Category', 'Station']);

interface LayoutProps {
  readonly layout: FileLayout;
  readonly choices: Choices;
  readonly onChange: (choices: Choices) => void;
}

function Question({
  question,
  choices,
  onChange,
}: Omit<LayoutProps, 'layout'> & { question: FileQuestion }): ReactNode {
  const { Parameter, Text, Answer, IsGuess } = question;
  const value = choices.answers[Parameter] ?? Answer;
  // Another sheet has other columns.
  const kept = Parameter === 'Sheet' ? noChoices : choices;
  return (
    <Select
      className={value === undefined ? 'menu-open-question' : undefined}
      label={labels[Parameter]}
      hint={IsGuess ? 'A guess. Check it in the preview.' : undefined}
      error={value === undefined ? Text : undefined}
      value={value ?? ''}
      onChange={({ target }) =>
        onChange({ ...kept, answers: { ...kept.answers, [Parameter]: target.value } })
      }
    >
      {value === undefined && <option value="">Choose…</option>}
      {question.Choices.map(({ Value, Label }) => (
        <option key={Value} value={Value}>
          {Label}
        </option>
      ))}
    </Select>
  );
}

/** Shows how the file was read, and lets the owner change it. */
export function ImportLayout({ layout, choices, onChange }: LayoutProps): ReactNode {
  const { Vendor, HeaderRow, Columns, Questions } = layout;

  function give(letter: string, role: Role): void {
    const others = Object.entries(choices.roles).filter((pair) => pair[1] !== role || !singleRoles.has(role));
    onChange({ ...choices, roles: { ...Object.fromEntries(others), [letter]: role } });
  }

  const picker = ({ Letter, Heading, Example, Role: role }: FileLayout['Columns'][number]): ReactNode => (
    <Select
      key={Letter}
      label={Heading || `Column ${Letter}`}
      hint={Example || 'Empty'}
      data-ignored={role === 'Ignore' || undefined}
      value={choices.roles[Letter] ?? role}
      onChange={({ target }) => give(Letter, target.value as Role)}
    >
      {Object.entries(roles).map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </Select>
  );
  // A till's export has dozens of columns that say nothing to a kitchen.
  const folded =
    Columns.length > 8 && Columns.some(({ Role }) => Role === 'Name')
      ? Columns.filter(
          ({ Letter, Role, Example }) => (Role === 'Ignore' || !Example) && !choices.roles[Letter],
        )
      : [];

  return (
    <>
      <div className="menu-choices">
        {Questions.map((question) => (
          <Question key={question.Parameter} {...{ question, choices, onChange }} />
        ))}
        {(HeaderRow ?? choices.headerRow) !== undefined && (
          <TextField
            label="Header row"
            hint="0 if there is none."
            type="number"
            min={0}
            max={importLimits.rows}
            value={choices.headerRow ?? HeaderRow}
            onChange={({ target }) => onChange({ ...choices, headerRow: target.value })}
          />
        )}
      </div>
      {Columns.length > 0 && (
        <fieldset className="menu-columns">
          <legend>{Vendor ? `Columns of this ${Vendor} export` : 'Columns'}</legend>
          <div className="menu-choices">
            {Columns.filter((column) => !folded.includes(column)).map(picker)}
          </div>
          {folded.length > 0 && (
            <details>
              <summary>{folded.length} more that are empty or left out</summary>
              <div className="menu-choices">{folded.map(picker)}</div>
            </details>
          )}
        </fieldset>
      )}
    </>
  );
}
