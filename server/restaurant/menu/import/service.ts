import { endpoint, handle, type Service } from '../../../host/handler.ts';
import { access } from '../../access.ts';
import type { Dependencies } from '../../dependencies.ts';
import { products } from '../records.ts';
import { onMenu } from '../rules.ts';
import { ImportProducts, menuExportPath } from './contracts.ts';

// Files are handled now and then, so the code for them is not loaded at the start.
export const menuService: Service<Dependencies> = ({ store }) => [
  handle(ImportProducts, async (request, call) => {
    const { importMenu } = await import('./import.ts');
    return importMenu(store, request, call);
  }),

  endpoint(
    `GET ${menuExportPath}`,
    { access: access.read, summary: 'The menu as a CSV file, for a spreadsheet or an import' },
    async ({ ctx }) => {
      const { writeMenu } = await import('./cells.ts');
      const file = writeMenu(onMenu(await store.of(products).allCached()));
      ctx.set({
        'Content-Type': 'text/csv; charset=utf-8',
        'Content-Disposition': 'attachment; filename="menu.csv"',
        'Cache-Control': 'no-store',
        'X-Content-Type-Options': 'nosniff',
      });
      ctx.body = file;
    },
  ),
];
