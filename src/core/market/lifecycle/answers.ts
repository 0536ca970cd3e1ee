import {
  answerCheck,
  bidStraightforwardly,
  brokenRule,
  preferencesOf,
  type Answer,
  type AnswerCheck,
  type ErrorDetail,
  type Valuation,
} from '@headroom/client-sdk';
import { Refusal } from '../../common/refusal';
import { whereItStands } from './guards';
import { situationFor, type AuctionState } from './state';

interface RoundAnswer {
  round: number;
  bidder: number;
  answer: Answer;
}

/** Throws a Refusal unless the rules take this answer. The deadline is the caller's to enforce. */
export function assertAcceptable(
  state: AuctionState,
  { round, bidder, answer }: RoundAnswer,
): void {
  const refusal = notOpen(state, round) ?? brokenRule(situationFor(state, bidder), answer);
  if (refusal) throw new Refusal(refusal.code, refusal.message);
}

export function checkAnswer(
  state: AuctionState,
  { round, bidder, answer }: RoundAnswer,
): AnswerCheck {
  const check = answerCheck(situationFor(state, bidder), answer);
  return { ...check, refusal: notOpen(state, round) ?? check.refusal };
}

export function proxyAnswer(state: AuctionState, bidder: number, valuation: Valuation): Answer {
  return bidStraightforwardly(situationFor(state, bidder), preferencesOf(valuation));
}

function notOpen(state: AuctionState, round: number): ErrorDetail | null {
  if (state.status === 'round-open' && round === state.round) return null;
  const message = `Round ${round} is not open for bids. ${whereItStands(state)}`;
  return { code: 'round-not-open', message };
}
