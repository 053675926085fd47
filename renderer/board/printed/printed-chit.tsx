import { type ReactNode, useState } from 'react';
import type { TicketRecord } from '../../../server/restaurant/kitchen/records.ts';
import { ticketImagePath } from '../../../server/restaurant/printing/incoming/contracts.ts';
import { t } from './messages/index.ts';
import { Paper } from './paper.tsx';

type Printed = Pick<
  TicketRecord,
  'Id' | 'PrintedText' | 'PrintedRed' | 'HasImage' | 'IsUnread' | 'IsReprint'
>;

const rowsInPiece = 4;

const imageOf = ({ Id, HasImage }: Printed): string | undefined =>
  HasImage ? `${ticketImagePath(Id)}?trim=true` : undefined;

function Reprint(): ReactNode {
  return <p className="printed-reprint">{t('reprint')}</p>;
}

/** The paper of a ticket that a till printed: in view if it was not read, and otherwise one tap away. */
export function PrintedChit({ ticket }: { ticket: Printed }): ReactNode {
  const { PrintedText = [], PrintedRed, HasImage, IsUnread, IsReprint } = ticket;
  const [isOpen, setOpen] = useState(false);
  if (PrintedText.length === 0 && !HasImage) return null;

  const paper = <Paper rows={PrintedText} red={PrintedRed} imagePath={imageOf(ticket)} />;
  return IsUnread || IsReprint ? (
    <div className="printed-chit">
      {IsReprint && <Reprint />}
      {paper}
    </div>
  ) : (
    <details className="printed-chit" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{t('asPrinted')}</summary>
      {isOpen && paper}
    </details>
  );
}

/** The same in pieces, between which a long card can continue in the next column. */
export function printedRows(ticket: Printed): ReactNode[] {
  const { PrintedText = [], PrintedRed, HasImage, IsUnread, IsReprint } = ticket;
  if (PrintedText.length === 0 && !HasImage) return [];
  if (!IsUnread && !IsReprint) return [<PrintedChit key="printed" ticket={ticket} />];

  const pieces = Array.from({ length: Math.ceil(PrintedText.length / rowsInPiece) }, (_, index) => (
    <Paper
      key={`printed-${index}`}
      rows={PrintedText}
      red={PrintedRed}
      range={[index * rowsInPiece, (index + 1) * rowsInPiece]}
    />
  ));
  return [
    IsReprint && <Reprint key="reprint" />,
    HasImage && <Paper key="picture" rows={[]} imagePath={imageOf(ticket)} range={[0, 0]} />,
    ...pieces,
  ].filter(Boolean);
}
