import type { ReactNode } from 'react';
import type { SetupStatus } from '../../../server/app/contracts/setup.ts';
import { linkTo } from '../../shell/location.ts';
import { SampleDataButton } from '../../shell/sample-data.tsx';
import { Button } from '../../ui/button.tsx';
import { Card, Notice } from '../../ui/surfaces.tsx';
import { useSteps, useUpdateSetup } from './progress.ts';
import { Sources } from './sources.tsx';

const integratorViews = { Requests: 'requests', Routes: 'routes', Queue: 'queue' };

/** The first question of the set-up, on the Overview of a new restaurant. */
export function Welcome(): ReactNode {
  const update = useUpdateSetup();
  const skip = (): void => update.mutate({ Stage: 'Skipped' });
  return (
    <Card
      title="Welcome. How will orders reach your kitchen?"
      about="Choose one to start the set-up. You can add the others later."
    >
      <Sources onChosen={() => location.assign(linkTo('setup'))} />
      <div className="row">
        <Button busy={update.isPending} onClick={skip}>
          Skip the set-up
        </Button>
        <SampleDataButton />
        <p className="setup-exits muted">
          For developers:
          {Object.entries(integratorViews).map(([title, view]) => (
            <a key={view} href={linkTo(view)} aria-label={`Skip to ${title}`} onClick={skip}>
              {title}
            </a>
          ))}
        </p>
      </div>
    </Card>
  );
}

/** What the set-up still asks for. Once it is skipped or finished, that is only a second place for backups. */
export function Checklist({ setup }: { setup: SetupStatus }): ReactNode {
  const steps = useSteps(setup);
  if (!steps) return null;
  if (setup.Stage === 'Started') {
    const done = steps.filter(({ isDone }) => isDone).length;
    const resume = (
      <a className="button" data-variant="primary" href={linkTo('setup')}>
        Continue the set-up
      </a>
    );
    return (
      <Notice tone="accent" title={`Set-up: ${done} of ${steps.length} steps are done`} actions={resume} />
    );
  }
  if (steps.some(({ name, isDone }) => name === 'backups' && isDone)) return null;
  const choose = (
    <a className="button" href={linkTo('setup', { step: 'backups' })}>
      Choose a place
    </a>
  );
  return (
    <Notice tone="accent" title="Choose a second place for backups" actions={choose}>
      Until you do, they are all on this computer, and are lost with it.
    </Notice>
  );
}
