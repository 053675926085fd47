import './pair.css';
import { type FormEvent, type ReactNode, useEffect, useState } from 'react';
import logo from '../../../build/icons/icon.svg';
import { ServiceError } from '../../../server/client/errors.ts';
import { type Identity, PairBrowser, WhoAmI } from '../../../server/plugins/access/contracts.ts';
import { homeOf } from '../../../server/restaurant/access.ts';
import { LanguagePicker } from '../../i18n/language-picker.tsx';
import { explain, isUnanswered } from '../../live/api.ts';
import { basePath } from '../../live/browser.ts';
import { useRead, useSend } from '../../live/hooks.ts';
import { Button } from '../../ui/button.tsx';
import { TextField } from '../../ui/fields.tsx';
import { Notice } from '../../ui/surfaces.tsx';
import { doubtUnsent } from '../waiter/outbox.ts';
import { t } from './messages/index.ts';

const codeLength = 8;

const signsOf = (text: string): string =>
  text
    .toUpperCase()
    .replace(/[^\dA-Z]/g, '')
    .slice(0, codeLength);

const formatCode = (text: string): string => signsOf(text).replace(/^(.{4})(?=.)/, '$1-');

/** The page that sent the browser here, station and all, if it is one that its role can use. */
function destinationOf({ Role, Home }: Identity): string {
  const [, path, query = ''] =
    /^(\/[a-z]+)(\?.*)?$/.exec(new URLSearchParams(location.search).get('next') ?? '') ?? [];
  const mayOpen = Role === 'admin' ? path !== homeOf(undefined) : path === Home || path === homeOf('display');
  return basePath + (path && mayOpen ? path + query : Home);
}

function reasonFor(error: Error): string {
  if (isUnanswered(error)) return t('unanswered');
  const { code, retryAfterSeconds: seconds }: Partial<ServiceError> =
    error instanceof ServiceError ? error : {};
  if (code === 'InvalidCode') return t('wrongCode');
  return code === 'TooManyRequests' && seconds ? t('tooMany', { seconds }) : explain(error);
}

export default function PairPage(): ReactNode {
  const [code, setCode] = useState(() => formatCode(location.hash));
  const [hint, setHint] = useState<string>();
  const me = useRead(WhoAmI);
  const pair = useSend(PairBrowser, {
    quiet: true,
    async onSuccess() {
      doubtUnsent();
      const { data } = await me.refetch({ throwOnError: true });
      if (data?.Role) location.replace(destinationOf(data));
      else setHint(t('noCookies'));
    },
  });

  useEffect(() => {
    document.title = `${t('title')} · Ticketrail`;
    // A second scan may land in the tab that is already open.
    const read = (): void => setCode(formatCode(location.hash));
    addEventListener('hashchange', read);
    return () => removeEventListener('hashchange', read);
  }, []);

  // Scanning alone does not pair, since a camera app's preview would use up the code.
  function submit(event: FormEvent): void {
    event.preventDefault();
    const isWhole = signsOf(code).length === codeLength;
    setHint(isWhole ? undefined : t('incomplete', { length: codeLength }));
    if (isWhole && !pair.isPending) pair.mutate({ Code: code });
  }

  return (
    <main className="pair">
      <form className="card stack" onSubmit={submit} noValidate>
        <header>
          <img src={logo} alt="" width={56} height={56} />
          <LanguagePicker />
        </header>
        <h1>{t('title')}</h1>
        <p className="muted">{location.hash ? t('filledIn') : t('howTo')}</p>
        {me.data?.Role && !pair.isPending && !pair.isSuccess && <Known identity={me.data} />}
        <TextField
          label={t('code')}
          className="pair-code"
          placeholder="XXXX-XXXX"
          autoCapitalize="characters"
          autoCorrect="off"
          spellCheck={false}
          enterKeyHint="go"
          value={code}
          error={hint ?? (pair.error ? reasonFor(pair.error) : undefined)}
          // Rewriting the text under a tablet's keyboard makes it repeat letters, so that waits for the blur.
          onChange={(event) => setCode(event.target.value)}
          onBlur={() => setCode(formatCode)}
        />
        <Button type="submit" variant="primary" size="large" busy={pair.isPending}>
          {t('pair')}
        </Button>
      </form>
    </main>
  );
}

function Known({ identity }: { identity: Identity }): ReactNode {
  const onward = (
    <a className="button" href={destinationOf(identity)}>
      {t('continue')}
    </a>
  );
  return (
    <Notice tone="ok" actions={onward}>
      {identity.DeviceId ? t('pairedAs', { name: identity.Name ?? '' }) : t('needsNone')}
    </Notice>
  );
}
