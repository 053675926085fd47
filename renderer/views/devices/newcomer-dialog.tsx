import { type ReactNode, useState } from 'react';
import type { Role } from '../../../server/restaurant/access.ts';
import { explain, fieldError } from '../../live/api.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Select, TextField } from '../../ui/fields.tsx';
import { Notice } from '../../ui/surfaces.tsx';
import { useDevices } from './reads.ts';
import { wordsFor } from './roles.ts';

export interface Closable {
  readonly onClose: () => void;
}

interface NewcomerProps extends Closable {
  readonly title: string;
  readonly action: string;
  readonly example: string;
  readonly usualRole: Role;
  readonly sending: { readonly isPending: boolean; readonly error: Error | null };
  readonly onSubmit: (newcomer: { Name: string; Role: string }) => void;
  readonly children?: ReactNode;
}

/** Asks for what every kind of device has: a name and a role. */
export function NewcomerDialog(props: NewcomerProps): ReactNode {
  const { title, action, example, usualRole, sending, onSubmit, onClose, children } = props;
  const [Name, setName] = useState('');
  const [chosen, setRole] = useState<string>(usualRole);
  // The most powerful role comes last, so that it is never the default.
  const offered = useDevices().data?.Roles ?? [usualRole];
  const roles = [...offered.filter((role) => role !== 'admin'), 'admin'];
  const Role = roles.includes(chosen) ? chosen : (roles[0] ?? chosen);
  const { error, isPending } = sending;
  const isAtField = ['Name', 'Address'].some((field) => fieldError(error, field));

  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button type="submit" variant="primary" busy={isPending}>
        {action}
      </Button>
    </>
  );
  return (
    <Dialog title={title} actions={actions} onClose={onClose} onSubmit={() => onSubmit({ Name, Role })}>
      <TextField
        label="Name"
        placeholder={example}
        maxLength={50}
        value={Name}
        error={fieldError(error, 'Name')}
        onChange={(event) => setName(event.target.value)}
      />
      <Select
        label="Role"
        hint={wordsFor(Role).about}
        value={Role}
        onChange={(event) => setRole(event.target.value)}
      >
        {roles.map((role) => (
          <option key={role} value={role}>
            {wordsFor(role).title}
          </option>
        ))}
      </Select>
      {children}
      {error && !isAtField && <Notice tone="danger">{explain(error)}</Notice>}
    </Dialog>
  );
}
