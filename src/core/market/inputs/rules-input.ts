import type {
  ActivityRule,
  Money,
  PercentIncrement,
  RuleChange,
  RulesInput,
  WithdrawalRule,
} from '@headroom/client-sdk';
import {
  flag,
  object,
  oneOf,
  readDocument,
  type Shape,
  wholeNumber,
} from '../../common/json-shape';
import { MAX_ROUND_SECONDS } from '../../common/limits';
import { invalid } from '../../common/refusal';
import { assertFloorUnderCeiling } from '../formats/products/rules';
import { listOf, money, nullable, numberFrom, optional, positiveMoney, readMoney } from './fields';

const MAX_STAGES = 20;
const MAX_ALLOWANCE = 1_000;
const LEAST_SHARE = 0.0001;

const roundSeconds = wholeNumber(1, MAX_ROUND_SECONDS);

const normalIncrement: Shape<Money> = {
  ...positiveMoney,
  read: (raw, path) => readMoney(positiveMoney.read(raw, path), path),
};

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
  // A project auction counts only the waivers, so `completeRules` says when stages are required.
  stages: optional(listOf(STAGE, 1, MAX_STAGES)),
  waivers: wholeNumber(0, MAX_ALLOWANCE),
});

const WITHDRAWALS = object<WithdrawalRule>({
  rounds: wholeNumber(0, MAX_ALLOWANCE),
  unsoldShare: numberFrom(0, 1),
});

export const RULES = object<RulesInput>({
  format: optional(oneOf('products', 'projects')),
  increment: optional(positiveMoney),
  incrementPerMw: optional(positiveMoney),
  reservePerMw: optional(money),
  tieBreak: optional(oneOf('rotating', 'random')),
  disclosure: optional(oneOf('full', 'anonymous')),
  advance: optional(oneOf('manual', 'auto')),
  roundSeconds: nullable(roundSeconds),
  leastRoundSeconds: nullable(roundSeconds),
  bidAmounts: optional(oneOf('any', 'minimum', 'menu')),
  percentIncrement: nullable(PERCENT_INCREMENT),
  activity: nullable(ACTIVITY),
  proxiesKeepEligibility: optional(flag),
  withdrawals: nullable(WITHDRAWALS),
});

const RULE_CHANGE = object<RuleChange>({
  increment: optional(normalIncrement),
  incrementPerMw: optional(normalIncrement),
  percentIncrement: optional(PERCENT_INCREMENT),
  stage: optional(wholeNumber(1, MAX_STAGES)),
  roundSeconds: optional(roundSeconds),
  leastRoundSeconds: optional(roundSeconds),
});

export function parseRuleChange(raw: unknown): RuleChange {
  const change = readDocument(RULE_CHANGE, raw, 'The rule change');
  if (change.percentIncrement) assertFloorUnderCeiling(change.percentIncrement);
  if (Object.keys(change).length === 0) {
    throw invalid(
      'The rule change is empty: give increment, incrementPerMw, percentIncrement, stage, roundSeconds or leastRoundSeconds',
    );
  }
  return change;
}

export function parseRules(raw: unknown): RulesInput {
  return readDocument(RULES, raw, 'The rules');
}
