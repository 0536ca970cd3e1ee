import { type AnyAnswer, checkpointText, receiptText } from '@headroom/client-sdk';
import type { Checkpoint, Receipt, SubmissionEntry } from '@headroom/client-sdk';
import { listOf } from '../../common/list-of';
import { invalid } from '../../common/refusal';
import type { AuctionState } from '../../market';
import type { ReceiptOrCheckpoint } from '../verify-inputs';
import { commitment } from '../../common/hashing';
import type { MerkleTree } from '../merkle-tree';
import { counted, type Findings } from './findings';
import type { KeyRing } from './key-ring';

const LIKELY_CAUSES = 'the export is older than it, or history was cut short';

/**
 * Looks for each receipt and checkpoint that a party kept. They were signed before any rewriting,
 * so they are what catches an operator who holds the key.
 */
export class ReceiptCheck {
  /** Those not yet found. A dishonest server may have signed several for one place. */
  private readonly receipts = new Map<string, Receipt[]>();
  private readonly checkpoints = new Map<number, Checkpoint[]>();
  private readonly count = { receipts: 0, checkpoints: 0, sealed: 0, ofOtherAuctions: 0 };
  private isPastFinalCheckpoint = false;

  /** Checks their own signatures first, so that a forged one cannot accuse an honest record. */
  constructor(
    private readonly auctionId: string,
    held: ReceiptOrCheckpoint[],
    keys: KeyRing,
  ) {
    for (const item of held) {
      if (item.auctionId !== auctionId) {
        this.count.ofOtherAuctions += 1;
      } else if ('rootHash' in item) {
        keys.assertSigned(checkpointText(item), item, nameCheckpoint(item));
        listOf(this.checkpoints, item.size).push(item);
      } else {
        keys.assertSigned(receiptText(item), item, nameReceipt(item));
        listOf(this.receipts, placeOf(item)).push(item);
      }
    }
    if (held.length > 0 && this.count.ofOtherAuctions === held.length) {
      throw invalid(`None of your receipts and checkpoints is for this auction, ${auctionId}`);
    }
  }

  /** Says whether the user holds a receipt for it. */
  onSubmission(entry: SubmissionEntry<AnyAnswer>): boolean {
    const receipts = takeFrom(this.receipts, placeOf(entry));
    if (receipts.length === 0) return false;
    const contentHash = commitment(entry.answer, entry.salt);
    const recorded = receiptText({ ...entry, auctionId: this.auctionId, contentHash });
    const other = receipts.find((receipt) => receiptText(receipt) !== recorded);
    if (other)
      throw invalid(`${nameReceipt(other)} is not in the record: another submission has its place`);
    this.count.receipts += 1;
    return true;
  }

  /** Called once a round's submissions are all in. */
  onRoundOver(round: number): void {
    for (const [first] of this.receipts.values()) {
      if (first.round <= round) throw invalid(`${nameReceipt(first)} is not in the record`);
    }
  }

  onEntryAdded(tree: MerkleTree): void {
    if (this.isPastFinalCheckpoint)
      throw invalid('This entry was added after your final checkpoint');
    const checkpoints = takeFrom(this.checkpoints, tree.size);
    if (checkpoints.length === 0) return;
    const other = checkpoints.find(({ rootHash }) => rootHash !== tree.rootHash);
    if (other) throw invalid(rewritten(other));
    this.count.checkpoints += 1;
    this.isPastFinalCheckpoint = checkpoints.some(({ isFinal }) => isFinal);
  }

  onEnd(state: AuctionState, size: number): void {
    for (const [first] of this.receipts.values()) {
      const isSealed = state.isRoundOpen && first.round === state.round;
      if (!isSealed) throw invalid(`${nameReceipt(first)} is not in the record: ${LIKELY_CAUSES}`);
      this.count.sealed += 1;
    }
    for (const [first] of this.checkpoints.values()) {
      throw invalid(
        `${nameCheckpoint(first)} covers ${first.size} entries, and the record has ${size}: ${LIKELY_CAUSES}`,
      );
    }
  }

  findings(): Findings {
    const { receipts, checkpoints, sealed, ofOtherAuctions } = this.count;
    const checked = [
      receipts > 0 && `The record holds what was signed in your ${counted(receipts, 'receipt')}.`,
      checkpoints > 0 && `The record agrees with your ${counted(checkpoints, 'checkpoint')}.`,
    ];
    const notChecked = [
      receipts === 0 &&
        'Whether the operator left out a bid: only receipts that a bidder kept show that (--receipts).',
      checkpoints === 0 &&
        'Whether the key holder rewrote history: only checkpoints that a party kept show that (--receipts).',
      sealed > 0 && `Your ${counted(sealed, 'receipt')} for the open round, which is still sealed.`,
      ofOtherAuctions > 0 && `Your ${counted(ofOtherAuctions, 'item')} from other auctions.`,
    ];
    return { checked, notChecked };
  }
}

function placeOf({ bidder, ordinal }: Receipt | SubmissionEntry<AnyAnswer>): string {
  return `${bidder}:${ordinal}`;
}

function nameReceipt({ bidder, ordinal, round }: Receipt): string {
  return `Your receipt for bidder ${bidder}'s submission ${ordinal}, in round ${round},`;
}

function nameCheckpoint({ isFinal, round }: Checkpoint): string {
  return isFinal ? 'Your final checkpoint' : `Your checkpoint of round ${round}`;
}

function rewritten(checkpoint: Checkpoint): string {
  return `${nameCheckpoint(checkpoint)} contradicts the record: history was rewritten at or before this line`;
}

function takeFrom<Key, Item>(groups: Map<Key, Item[]>, key: Key): Item[] {
  const items = groups.get(key) ?? [];
  groups.delete(key);
  return items;
}
