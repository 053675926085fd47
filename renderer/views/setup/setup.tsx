import './setup.css';
import { Check } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { SetupStatus } from '../../../server/app/contracts/setup.ts';
import { SecondFolder } from '../../panels/backups/second-folder.tsx';
import { linkTo, useParam } from '../../shell/location.ts';
import { Button } from '../../ui/button.tsx';
import { Loaded, Loading } from '../../ui/states.tsx';
import { View } from '../../ui/surfaces.tsx';
import { PairStep, PrintingTillStep, ProgramStep } from './connect-steps.tsx';
import { type StepName, useSetup, useSteps, useUpdateSetup } from './progress.ts';
import { Sources } from './sources.tsx';
import { LoginStep, MenuStep, TestStep } from './steps.tsx';

const titles: Record<StepName, string> = {
  source: 'Say how orders arrive',
  menu: 'Enter the menu',
  kitchen: 'Connect a kitchen screen',
  Pad: 'Connect a waiter’s phone',
  PrintingTill: 'Connect the till',
  Program: 'Connect the program',
  test: 'Send a test ticket',
  login: 'Start with the computer',
  backups: 'Choose a second place for backups',
};

export default function Setup(): ReactNode {
  return (
    <View title="Set-up">
      <Loaded query={useSetup()}>{(setup) => <Steps setup={setup} />}</Loaded>
    </View>
  );
}

function Steps({ setup }: { setup: SetupStatus }): ReactNode {
  const steps = useSteps(setup);
  const [opened, open] = useParam('step');
  const [postponed, setPostponed] = useState<readonly StepName[]>([]);
  const update = useUpdateSetup();
  if (!steps) return <Loading />;

  // Unless the owner opens another, the first that is left opens by itself.
  const current =
    steps.find(({ name }) => name === opened) ??
    steps.find(({ name, isDone }) => !isDone && !postponed.includes(name)) ??
    steps.at(-1);
  const goOn = (): void => open(undefined);
  const leave = (Stage: 'Skipped' | 'Finished'): void =>
    update.mutate({ Stage }, { onSuccess: () => location.assign(linkTo('overview')) });
  const bodies: Record<StepName, ReactNode> = {
    source: <Sources onChosen={goOn} />,
    menu: <MenuStep isOptional={setup.Source !== 'Pad'} onAdded={goOn} />,
    kitchen: <PairStep kind="kitchen" />,
    Pad: <PairStep kind="waiter" />,
    PrintingTill: <PrintingTillStep />,
    Program: <ProgramStep />,
    test: <TestStep setup={setup} onSent={() => open('test')} />,
    login: <LoginStep />,
    backups: (
      <>
        <p>Each day’s backup is copied there, so that your menu and orders outlive this computer.</p>
        <SecondFolder />
      </>
    ),
  };
  const isAtEnd = current === steps.at(-1);

  return (
    <div className="setup stack">
      <ol className="setup-steps card">
        {steps.map((step, at) => {
          const { name, isDone } = step;
          const next = (): void => {
            setPostponed([...postponed, name]);
            goOn();
          };
          return (
            <li key={name} data-done={isDone || undefined}>
              <h2>
                <button type="button" aria-expanded={step === current} onClick={() => open(name)}>
                  <span className="setup-mark">{isDone ? <Check aria-label="Done:" /> : at + 1}</span>{' '}
                  {titles[name]}
                </button>
              </h2>
              {step === current && (
                <div className="setup-body stack">
                  {bodies[name]}
                  {!isAtEnd && (
                    <Button
                      className="setup-next"
                      size="small"
                      variant={isDone ? 'primary' : undefined}
                      onClick={next}
                    >
                      {isDone ? 'Next step' : 'Do this later'}
                    </Button>
                  )}
                </div>
              )}
            </li>
          );
        })}
      </ol>
      <div className="row">
        <Button
          variant={isAtEnd ? 'primary' : undefined}
          busy={update.isPending}
          onClick={() => leave(isAtEnd ? 'Finished' : 'Skipped')}
        >
          {isAtEnd ? 'Finish' : 'Skip the rest'}
        </Button>
        <span className="muted">You can come back to Set-up at any time.</span>
      </div>
    </div>
  );
}
