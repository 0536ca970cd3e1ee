import {
  formatMoney,
  parseMoney,
  type ActivityRule,
  type PercentIncrement,
  type Rules,
  type RulesInput,
} from '@headroom/client-sdk';
import { invalid } from '../../common/refusal';
import { assertLeastFitsRound } from './least-round';
import { type AuctionState, seatedBidders } from './state';

/** Fills in the defaults, which are the paper's auction, and refuses rules that contradict. */
export function completeRules(input: RulesInput = {}): Rules {
  const rules: Rules = {
    increment: formatMoney(parseMoney(input.increment ?? '1.00')),
    tieBreak: input.tieBreak ?? 'rotating',
    disclosure: input.disclosure ?? 'full',
    advance: input.advance ?? 'manual',
    roundSeconds: input.roundSeconds ?? null,
    leastRoundSeconds: input.leastRoundSeconds ?? null,
    bidAmounts: input.bidAmounts ?? 'any',
    percentIncrement: input.percentIncrement ?? null,
    activity: input.activity ?? null,
    withdrawals: input.withdrawals ?? null,
  };
  if (rules.percentIncrement) assertFloorUnderCeiling(rules.percentIncrement);
  if (rules.activity) assertStagesRise(rules.activity);
  assertLeastFitsRound(rules);
  return rules;
}

export function assertFloorUnderCeiling({ floor, ceiling }: PercentIncrement): void {
  if (floor > ceiling) {
    throw invalid(`percentIncrement.floor (${floor}) must not be above its ceiling (${ceiling})`);
  }
}

function assertStagesRise({ stages }: ActivityRule): void {
  if (stages[0].fromRound !== 1) {
    throw invalid('activity.stages[0].fromRound must be 1, so that every round has a stage');
  }
  stages.slice(1).forEach(({ fromRound, share }, index) => {
    const before = stages[index];
    const field = `activity.stages[${index + 1}]`;
    if (fromRound <= before.fromRound) {
      throw invalid(`${field}.fromRound must be after round ${before.fromRound}, the stage before`);
    }
    if (share < before.share) {
      throw invalid(`${field}.share must be at least ${before.share}, that of the stage before`);
    }
  });
}

/** The rules in force that the paper's proof does not cover. The list is fixed from round 1. */
export function restrictingRules(state: AuctionState): string[] {
  const { rules, quotes } = state;
  const bidders = seatedBidders(state);
  const isInForce = {
    reserves: quotes.some(({ reserve }) => reserve > 0n),
    'percent increment': rules.percentIncrement !== null,
    'bid amounts': rules.bidAmounts !== 'any',
    eligibility: bidders.some(({ eligibilityKw }) => eligibilityKw !== null),
    'activity rule': rules.activity !== null,
    budgets: bidders.some(({ budget }) => budget !== null),
    withdrawals: rules.withdrawals !== null,
  };
  return Object.entries(isInForce).flatMap(([name, isOn]) => (isOn ? name : []));
}
