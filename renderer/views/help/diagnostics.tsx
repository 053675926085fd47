import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { GetDiagnostics } from '../../../server/app/contracts/diagnostics.ts';
import { saveFile } from '../../live/browser.ts';
import { useSend } from '../../live/hooks.ts';
import { Button } from '../../ui/button.tsx';
import { Card, Facts } from '../../ui/surfaces.tsx';

export function Diagnostics(): ReactNode {
  const save = useSend(GetDiagnostics, {
    onSuccess: (report) =>
      saveFile(
        `ticketrail-diagnostics-${report.At.toISOString().slice(0, 10)}.json`,
        new Blob([JSON.stringify(report, null, 2)], { type: 'application/json' }),
      ),
  });
  return (
    <div className="help-narrow">
      <Card title="Diagnostics file" about="Give it to whoever helps you. Ticketrail sends it nowhere.">
        <Facts
          facts={{
            'It holds':
              "The version, the settings, warnings, your network's addresses, and when and where errors happened",
            'It leaves out': 'Keys, passwords, orders, tickets and the menu',
          }}
        />
        <div className="row">
          <Button variant="primary" icon={Download} busy={save.isPending} onClick={() => save.mutate({})}>
            Save diagnostics file
          </Button>
        </div>
      </Card>
    </div>
  );
}
