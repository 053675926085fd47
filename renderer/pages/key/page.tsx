import '../pair/pair.css';
import { type FormEvent, type ReactNode, useEffect, useState } from 'react';
import logo from '../../../build/icons/icon.svg';
import { GetConsole } from '../../../server/plugins/pages/contracts.ts';
import { explain, typedKey } from '../../live/api.ts';
import { basePath } from '../../live/browser.ts';
import { useSend } from '../../live/hooks.ts';
import { Button } from '../../ui/button.tsx';
import { TextField } from '../../ui/fields.tsx';

/** Opens the console of a host whose own guard asks for a key, and which has no pairing. */
export default function KeyPage(): ReactNode {
  const [key, setKey] = useState('');
  const [hint, setHint] = useState<string>();
  const check = useSend(GetConsole, {
    quiet: true,
    onSuccess: () => location.replace(`${basePath}/console${location.hash}`),
  });

  useEffect(() => {
    document.title = 'Enter a key';
  }, []);

  function submit(event: FormEvent): void {
    event.preventDefault();
    const isKey = /^[!-~]+$/.test(key.trim());
    setHint(isKey ? undefined : 'A key has only letters, digits and punctuation, without spaces.');
    if (!isKey) return;
    typedKey.set(key.trim());
    check.mutate({});
  }

  return (
    <main className="pair">
      <form className="card stack" onSubmit={submit} noValidate>
        <img src={logo} alt="" width={56} height={56} />
        <h1>Enter a key</h1>
        <p className="muted">
          The console of this host needs a key with the admin permission. This tab keeps it until you close
          it.
        </p>
        <TextField
          label="Key"
          type="password"
          autoComplete="off"
          value={key}
          error={hint ?? (check.error ? explain(check.error) : undefined)}
          onChange={(event) => setKey(event.target.value)}
        />
        <Button type="submit" variant="primary" size="large" busy={check.isPending}>
          Open the console
        </Button>
      </form>
    </main>
  );
}
