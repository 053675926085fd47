import { endpoint, handle, type Service } from '../../../host/handler.ts';
import { access } from '../../access.ts';
import type { Dependencies } from '../../dependencies.ts';
import { products } from '../records.ts';
import { onMenu } from '../rules.ts';
import {
  GetImportProgress,
  ImportProducts,
  type ImportProgress,
  InspectMenuFile,
  menuExportPath,
} from './contracts.ts';

// Files are handled now and then, so the code for them is not loaded at the start.
export const menuService: Service<Dependencies> = ({ store }) => {
  const running = new Set<ImportProgress>();
  return [
    handle(ImportProducts, async (request, call) => {
      const { importMenu } = await import('./import.ts');
      const progress = { Saved: 0, Total: 0 };
      running.add(progress);
      return importMenu(store, progress, request, call).finally(() => running.delete(progress));
    }),

    handle(GetImportProgress, () => [...running].find(({ Total }) => Total > 0) ?? { Saved: 0, Total: 0 }),

    handle(InspectMenuFile, async (request, call) => {
      const { inspectMenu } = await import('./import.ts');
      return inspectMenu(store, request, call);
    }),

    endpoint(
      `GET ${menuExportPath}`,
      { access: access.read, summary: 'The menu as a CSV file, for a spreadsheet or an import' },
      async ({ ctx }) => {
        const { writeMenu } = await import('./export.ts');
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
};
