import {
  isTakingBids,
  type AnyAnswer,
  type AnyFormat,
  type AnyValuation,
  type ErrorDetail,
} from '@headroom/client-sdk';
import { Refusal } from '../../common/refusal';
import { formatOf } from '../formats';
import { whereItStands } from './guards';
import type { AuctionState } from './state';

interface RoundAnswer {
  round: number;
  bidder: number;
  answer: AnyAnswer;
}

/** Throws a Refusal unless the rules take this answer. The deadline is the caller's to enforce. */
export function assertAcceptable(
  state: AuctionState,
  { round, bidder, answer }: RoundAnswer,
): void {
  const refusal = notOpen(state, round) ?? formatOf(state).brokenRule(state, bidder, answer);
  if (refusal) throw new Refusal(refusal.code, refusal.message);
}

export function checkAnswer(
  state: AuctionState,
  { round, bidder, answer }: RoundAnswer,
): AnyFormat['answerCheck'] {
  const check = formatOf(state).checkAnswer(state, bidder, answer);
  return { ...check, refusal: notOpen(state, round) ?? check.refusal };
}

export function proxyAnswer(
  state: AuctionState,
  bidder: number,
  valuation: AnyValuation,
): AnyAnswer {
  return formatOf(state).proxyAnswer(state, bidder, valuation);
}

function notOpen(state: AuctionState, round: number): ErrorDetail | null {
  if (isTakingBids(state) && round === state.round) return null;
  const message = `Round ${round} is not open for bids. ${whereItStands(state)}`;
  return { code: 'round-not-open', message };
}
