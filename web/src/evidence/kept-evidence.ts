import type { AnyFormat, AuctionSession, Checkpoint, Party, Receipt } from '@headroom/client-sdk';
import { browserStore } from '../ui/storage';

type ReceiptOrCheckpoint = Receipt | Checkpoint;

const prefixOf = (auctionId: string, party: Party) => `headroom:evidence:${auctionId}:${party.id}:`;

/**
 * Keeps what the server signs, as it arrives: a copy fetched later proves nothing against a server
 * that has rewritten its history. A bare receipt gives no bid away, so it may outlast the tab.
 */
export function keepEvidence(session: AuctionSession<AnyFormat>, party: Party): () => void {
  const prefix = prefixOf(session.auctionId, party);
  const keep = (item: ReceiptOrCheckpoint) => browserStore.write(prefix + item.signature, item);
  for (const { receipt } of session.receipts) keep(receipt);
  const stops = [
    session.on('receipt', ({ receipt }) => keep(receipt)),
    session.on('checkpoint', keep),
  ];
  return () => stops.forEach((stop) => stop());
}

export function keptEvidence(auctionId: string, party: Party): ReceiptOrCheckpoint[] {
  return browserStore
    .keys()
    .filter((key) => key.startsWith(prefixOf(auctionId, party)))
    .flatMap((key) => browserStore.read<ReceiptOrCheckpoint>(key) ?? []);
}
