import { type ReactNode, useState } from 'react';
import type { TicketRecord } from '../../../server/restaurant/kitchen/records.ts';
import { ticketImagePath } from '../../../server/restaurant/printing/incoming/contracts.ts';
import { t } from './messages/index.ts';
import { Paper } from './paper.tsx';

type Printed = Pick<
  TicketRecord,
  'Id' | 'PrintedText' | 'PrintedRed' | 'ImageParts' | 'IsUnread' | 'IsReprint'
>;

const rowsInPiece = 4;

/** A long card can continue in the next column between any two of these. */
function piecesOf({ Id, PrintedText = [], PrintedRed, ImageParts = 0 }: Printed): ReactNode[] {
  const pictures = Array.from({ length: ImageParts }, (_, index) => (
    <Paper
      key={`picture-${index}`}
      rows={[]}
      imagePath={`${ticketImagePath(Id)}?part=${index + 1}`}
      range={[0, 0]}
    />
  ));
  const texts = Array.from({ length: Math.ceil(PrintedText.length / rowsInPiece) }, (_, index) => (
    <Paper
      key={`text-${index}`}
      rows={PrintedText}
      red={PrintedRed}
      range={[index * rowsInPiece, (index + 1) * rowsInPiece]}
    />
  ));
  return [...pictures, ...texts];
}

function AsPrinted({ children }: { children: ReactNode }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <details className="printed-chit" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{t('asPrinted')}</summary>
      {isOpen && children}
    </details>
  );
}

/** The paper of a ticket that a till printed: in view if it was not read, and otherwise one tap away. */
export function printedRows(ticket: Printed): ReactNode[] {
  const pieces = piecesOf(ticket);
  if (ticket.IsReprint)
    return [
      <p key="reprint" className="printed-reprint">
        {t('reprint')}
      </p>,
      ...pieces,
    ];
  return ticket.IsUnread || pieces.length === 0 ? pieces : [<AsPrinted key="printed">{pieces}</AsPrinted>];
}
