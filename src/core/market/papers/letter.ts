import {
  formatMoney,
  parseMoney,
  type AwardLetter,
  type Checkpoint,
  type StudyResult,
} from '@headroom/client-sdk';
import { Refusal } from '../../common/refusal';
import { formatOf } from '../formats';
import { wrongState } from '../lifecycle/guards';
import { type AuctionState, bidderOf } from '../lifecycle/state';
import { describeSold, productSheet } from './sheet';

/** It is made from the outcome alone, so no valuation can find its way in. */
export function awardLetter(
  state: AuctionState,
  bidder: number,
  study: StudyResult | null,
  seal: Checkpoint | null,
): AwardLetter {
  const { name, deposit = null } = bidderOf(state, bidder);
  if (!state.outcome) throw wrongState('Only an auction that has ended has award letters');
  const won = formatOf(state)
    .awardedCapacity(state)
    .filter((award) => award.bidder === bidder);
  if (won.length === 0)
    throw new Refusal('not-found', `Bidder ${bidder} won nothing, and has no letter`);
  if (!seal?.isFinal) throw wrongState('The record is being sealed: ask again in a moment');

  const { items, ...papers } = productSheet(state, study);
  const { payment, totalDue } = state.outcome.bidders.find((row) => row.bidder === bidder)!;
  return {
    auctionId: state.id,
    auctionName: state.name,
    isRehearsal: state.rehearsalOf !== null,
    bidder,
    name,
    currency: state.currency,
    awards: won.map(({ title, price, ...lot }) => ({
      title,
      ...describeSold(lot, state.terms, study),
      price,
    })),
    price: payment,
    payment: state.terms?.payment ?? null,
    withdrawalCharges: formatMoney(parseMoney(totalDue) - parseMoney(payment)),
    deposit,
    ...papers,
    documents: state.terms?.documents ?? [],
    seal,
  };
}
