import { useMutation } from '@tanstack/react-query';
import { BookOpen, CookingPot, Download, Plus, Upload } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { GetProducts, ProductChanged } from '../../../server/restaurant/menu/contracts.ts';
import { type ImportResponse, menuExportPath } from '../../../server/restaurant/menu/import/contracts.ts';
import { explain, hostFetch } from '../../live/api.ts';
import { saveFile } from '../../live/browser.ts';
import { useRead } from '../../live/hooks.ts';
import { useParam } from '../../shell/location.ts';
import { SampleDataButton } from '../../shell/sample-data.tsx';
import { Button } from '../../ui/button.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { Notice, View } from '../../ui/surfaces.tsx';
import { toast } from '../../ui/toast.tsx';
import { ImportDialog } from './import-dialog.tsx';
import { StationsDialog } from './many-products.tsx';
import { ProductDialog } from './product-dialog.tsx';
import { ProductList } from './product-list.tsx';
import './menu.css';

async function exportMenu(): Promise<void> {
  const response = await hostFetch(menuExportPath, { signal: AbortSignal.timeout(15_000) });
  if (!response.ok) throw new Error(`The menu could not be exported: the host answered ${response.status}.`);
  saveFile('menu.csv', await response.blob());
}

/** Most tills export no stations, so they are asked for next. */
function lacksStations({ Rows }: ImportResponse): boolean {
  const added = Rows.filter(({ Outcome }) => Outcome === 'Created').map(({ Product }) => Product);
  return added.some(({ Category }) => Category) && added.every(({ Station }) => !Station);
}

export default function Menu(): ReactNode {
  const query = useRead(GetProducts, {}, { refreshOn: [ProductChanged] });
  const [id, setId] = useParam('id');
  const [dialog, setDialog] = useState<'add' | 'import' | 'stations'>();
  const exporting = useMutation({
    mutationFn: exportMenu,
    onError: (error) => toast(explain(error), { tone: 'danger' }),
  });
  const menu = query.data?.Products ?? [];
  const edited = menu.find(({ Id }) => String(Id) === id);

  const actions = (
    <>
      <Button icon={Upload} onClick={() => setDialog('import')}>
        Import
      </Button>
      {menu.length > 0 && (
        <Button icon={CookingPot} onClick={() => setDialog('stations')}>
          Stations
        </Button>
      )}
      <Button icon={Download} busy={exporting.isPending} onClick={() => exporting.mutate()}>
        Export
      </Button>
      <Button variant={menu.length > 0 ? 'primary' : undefined} icon={Plus} onClick={() => setDialog('add')}>
        Add product
      </Button>
    </>
  );

  return (
    <View title="Menu" actions={actions}>
      {id && query.data && !edited && (
        <Notice tone="warn" actions={<Button onClick={() => setId(undefined)}>Dismiss</Button>}>
          Product {id} is not on the menu. It may have been deleted.
        </Notice>
      )}
      <Loaded query={query}>
        {({ Products }) =>
          Products.length > 0 ? (
            <ProductList menu={Products} onEdit={setId} />
          ) : (
            <Empty icon={BookOpen} title="The menu is empty" actions={<SampleDataButton />}>
              Add your first product, or import a spreadsheet or your till's export.
            </Empty>
          )
        }
      </Loaded>
      {edited && (
        <ProductDialog key={edited.Id} menu={menu} product={edited} onClose={() => setId(undefined)} />
      )}
      {dialog === 'add' && <ProductDialog menu={menu} onClose={() => setDialog(undefined)} />}
      {dialog === 'import' && (
        <ImportDialog
          onClose={() => setDialog(undefined)}
          onImported={(result) =>
            setDialog((open) => (open !== 'import' ? open : lacksStations(result) ? 'stations' : undefined))
          }
        />
      )}
      {dialog === 'stations' && <StationsDialog menu={menu} onClose={() => setDialog(undefined)} />}
    </View>
  );
}
