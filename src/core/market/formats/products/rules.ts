import {
  formatMoney,
  parseMoney,
  type ActivityRule,
  type PercentIncrement,
  type RuleChange,
  type RulesInput,
} from '@headroom/client-sdk';
import { invalid } from '../../../common/refusal';
import { seatedBidders } from '../../lifecycle/state';
import type { PriceRules } from '../format';
import type { ProductAuction } from './book';

export function completeRules(input: RulesInput): PriceRules {
  if (input.reservePerMw !== undefined) {
    throw invalid('reservePerMw is a rule of the project auction, whose format is "projects"');
  }
  if (input.percentIncrement) assertFloorUnderCeiling(input.percentIncrement);
  if (input.activity) assertStagesRise(input.activity);
  return {
    increment: formatMoney(parseMoney(input.increment ?? '1.00')),
    ...(input.incrementPerMw !== undefined && {
      incrementPerMw: formatMoney(parseMoney(input.incrementPerMw)),
    }),
    tieBreak: input.tieBreak ?? 'rotating',
    percentIncrement: input.percentIncrement ?? null,
    activity: input.activity ?? null,
    ...(input.activity && { proxiesKeepEligibility: input.proxiesKeepEligibility ?? true }),
    withdrawals: input.withdrawals ?? null,
  };
}

export function assertRuleChange({ rules, round }: ProductAuction, change: RuleChange): void {
  if (change.percentIncrement && !rules.percentIncrement && round > 0) {
    throw invalid('percentIncrement cannot be brought in once round 1 has opened');
  }
}

export function assertFloorUnderCeiling({ floor, ceiling }: PercentIncrement): void {
  if (floor > ceiling) {
    throw invalid(`percentIncrement.floor (${floor}) must not be above its ceiling (${ceiling})`);
  }
}

function assertStagesRise({ stages }: ActivityRule): void {
  if (stages === undefined) throw invalid('activity.stages is required');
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
export function restrictingRules(state: ProductAuction): string[] {
  const { rules, book } = state;
  const bidders = seatedBidders(state);
  const isInForce = {
    reserves: book.quotes.some(({ reserve }) => reserve > 0n),
    'percent increment': rules.percentIncrement !== null,
    'bid amounts': rules.bidAmounts !== 'any',
    eligibility: bidders.some(({ eligibilityKw }) => eligibilityKw !== null),
    'activity rule': rules.activity !== null,
    budgets: bidders.some(({ budget }) => budget !== null),
    withdrawals: rules.withdrawals !== null,
  };
  return Object.entries(isInForce).flatMap(([name, isOn]) => (isOn ? name : []));
}
