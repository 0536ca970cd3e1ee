import type { Round } from '@headroom/client-sdk';
import { createHmac } from 'node:crypto';
import type { ProductAuction } from './book';

/** Picks one of two or more tied bidders, given upwards. It is asked in product order. */
export type TieBreaker = (product: number, tied: readonly number[]) => number;

/** A replay that has no seed yet can only take the recorded round's word among the tied. */
export function tieBreakerFor(
  state: ProductAuction,
  seed: string | null,
  recorded?: Round,
): TieBreaker {
  if (state.rules.tieBreak === 'rotating') return rotatingTies(state.book.tiePointer);
  if (seed !== null) return randomTies(seed, state.round);
  if (!recorded) throw new Error('Random ties need the seed whose hash was published');
  return (product, tied) =>
    tied.find((bidder) => bidder === recorded.standing[product - 1]?.holder) ?? tied[0];
}

function rotatingTies(firstPointer: number): TieBreaker {
  let pointer = firstPointer;
  return (_, tied) => {
    const winner = tied.find((bidder) => bidder >= pointer) ?? tied[0];
    pointer = winner + 1;
    return winner;
  };
}

/** The lowest HMAC-SHA256 of `round:product:bidder` wins, with the seed's text as the key. */
function randomTies(seed: string, round: number): TieBreaker {
  return (product, tied) => {
    const ranks = tied.map((bidder) =>
      createHmac('sha256', seed).update(`${round}:${product}:${bidder}`).digest('hex'),
    );
    return tied[ranks.indexOf(ranks.reduce((lowest, rank) => (rank < lowest ? rank : lowest)))];
  };
}

/** The pointer rests just after the winner of the round's last real tie. */
export function tiePointerAfter(pointer: number, { bids, standing }: Round): number {
  const topBids = new Uint32Array(standing.length);
  for (const { product, amount } of bids) {
    if (amount === standing[product - 1].price) topBids[product - 1]++;
  }
  const winner = standing.findLast((_, index) => topBids[index] > 1)?.holder;
  return winner ? winner + 1 : pointer;
}
