import { formatMoney, parseMoney, type RuleChange, type RulesInput } from '@headroom/client-sdk';
import { invalid } from '../../../common/refusal';
import { seatedBidders } from '../../lifecycle/state';
import type { PriceRules } from '../format';
import type { ProjectAuction } from './book';

const LEAST_INCREMENT = '0.01';
/** The activity rule asks a bid of every losing project in every round, so it has one stage. */
const WHOLE_AUCTION = { fromRound: 1, share: 1 };

export function completeRules(input: RulesInput): PriceRules {
  refuseProductRules(input);
  if (input.tieBreak === 'rotating') {
    throw invalid('A project auction settles ties by a seeded rank: leave tieBreak out');
  }
  const incrementPerMw = formatMoney(parseMoney(input.incrementPerMw ?? '1.00'));
  return {
    format: 'projects',
    increment: LEAST_INCREMENT,
    incrementPerMw,
    reservePerMw: formatMoney(parseMoney(input.reservePerMw ?? incrementPerMw)),
    tieBreak: 'random',
    percentIncrement: null,
    activity: input.activity ? { stages: [WHOLE_AUCTION], waivers: input.activity.waivers } : null,
    withdrawals: null,
  };
}

export function assertRuleChange(_: ProjectAuction, change: RuleChange): void {
  refuseProductRules(change);
  if (change.stage !== undefined) {
    throw invalid("stage cannot be set: a project auction's activity rule counts only waivers");
  }
}

function refuseProductRules({
  increment = LEAST_INCREMENT,
  percentIncrement,
  withdrawals,
}: RulesInput): void {
  if (percentIncrement || parseMoney(increment) !== parseMoney(LEAST_INCREMENT)) {
    const rule = percentIncrement ? 'percentIncrement' : 'increment';
    throw invalid(`${rule} is no rule of a project auction: set incrementPerMw`);
  }
  if (withdrawals)
    throw invalid('A project auction allows no withdrawals: every bid binds to the end');
}

/** The rules in force that can keep a project from the bid that it would like to make. */
export function restrictingRules(state: ProjectAuction): string[] {
  const hasBudgets = seatedBidders(state).some(({ budget }) => budget !== null);
  return [...(state.rules.activity ? ['activity rule'] : []), ...(hasBudgets ? ['budgets'] : [])];
}
