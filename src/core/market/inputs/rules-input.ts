import type {
  ActivityRule,
  MoneyInput,
  PercentIncrement,
  RuleChange,
  RulesInput,
  WithdrawalRule,
} from '@headroom/client-sdk';
import { object, oneOf, readDocument, wholeNumber } from '../../common/json-shape';
import { MAX_ROUND_SECONDS } from '../../common/limits';
import { invalid } from '../../common/refusal';
import { assertFloorUnderCeiling } from '../lifecycle/rules';
import { listOf, nullable, numberFrom, optional, positiveMoney, readMoney } from './fields';

const MAX_STAGES = 20;
const MAX_ALLOWANCE = 1_000;
const LEAST_SHARE = 0.0001;

const roundSeconds = wholeNumber(1, MAX_ROUND_SECONDS);

const PERCENT_INCREMENT = object<PercentIncrement>({
  floor: numberFrom(0, 1),
  ceiling: numberFrom(LEAST_SHARE, 1),
  smoothing: numberFrom(0, 1),
});

const STAGE = object<ActivityRule['stages'][number]>({
  fromRound: wholeNumber(1, 1_000_000),
  share: numberFrom(LEAST_SHARE, 1),
});

const ACTIVITY = object<ActivityRule>({
  stages: listOf(STAGE, 1, MAX_STAGES),
  waivers: wholeNumber(0, MAX_ALLOWANCE),
});

const WITHDRAWALS = object<WithdrawalRule>({
  rounds: wholeNumber(0, MAX_ALLOWANCE),
  unsoldShare: numberFrom(0, 1),
});

export const RULES = object<RulesInput>({
  increment: optional(positiveMoney),
  tieBreak: optional(oneOf('rotating', 'random')),
  disclosure: optional(oneOf('full', 'anonymous')),
  advance: optional(oneOf('manual', 'auto')),
  roundSeconds: nullable(roundSeconds),
  leastRoundSeconds: nullable(roundSeconds),
  bidAmounts: optional(oneOf('any', 'minimum', 'menu')),
  percentIncrement: nullable(PERCENT_INCREMENT),
  activity: nullable(ACTIVITY),
  withdrawals: nullable(WITHDRAWALS),
});

const RULE_CHANGE = object<RuleChange<MoneyInput>>({
  increment: optional(positiveMoney),
  percentIncrement: optional(PERCENT_INCREMENT),
  stage: optional(wholeNumber(1, MAX_STAGES)),
  roundSeconds: optional(roundSeconds),
  leastRoundSeconds: optional(roundSeconds),
});

export function parseRuleChange(raw: unknown): RuleChange {
  const { increment, ...change } = readDocument(RULE_CHANGE, raw, 'The rule change');
  if (change.percentIncrement) assertFloorUnderCeiling(change.percentIncrement);
  if (increment !== undefined) return { ...change, increment: readMoney(increment, 'increment') };
  if (Object.keys(change).length === 0) {
    throw invalid(
      'The rule change is empty: give increment, percentIncrement, stage, roundSeconds or leastRoundSeconds',
    );
  }
  return change;
}

export function parseRules(raw: unknown): RulesInput {
  return readDocument(RULES, raw, 'The rules');
}
