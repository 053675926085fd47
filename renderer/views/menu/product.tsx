import type { ReactNode } from 'react';
import { inactive, type Status } from '../../../server/restaurant/contracts.ts';

export const isSoldOut = (product: { readonly Status: Status }): boolean => product.Status.Id === inactive.Id;

export const orNone = (text: string | undefined): ReactNode => text ?? <span className="muted">None</span>;
