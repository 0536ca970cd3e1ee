import type {
  ActivityRule,
  MoneyInput,
  PercentIncrement,
  RuleChange,
  Rules,
  RulesInput,
  WithdrawalRule,
} from '@headroom/client-sdk';
import { IsIn, IsOptional } from 'class-validator';
import { IsWholeNumber, MayBeLeftOut } from '../../common/field-rules';
import { MAX_ROUND_SECONDS } from '../../common/limits';
import { invalid } from '../../common/refusal';
import { assertFloorUnderCeiling } from '../lifecycle/rules';
import { IsIncrement, IsListOf, IsNested, IsNumberFrom, parsed, readMoney } from './fields';

const MAX_STAGES = 20;
const MAX_ALLOWANCE = 1_000;
const LEAST_SHARE = 0.0001;

class PercentIncrementShape implements PercentIncrement {
  @IsNumberFrom(0, 1) floor!: number;
  @IsNumberFrom(LEAST_SHARE, 1) ceiling!: number;
  @IsNumberFrom(0, 1) smoothing!: number;
}

class StageShape {
  @IsWholeNumber(1, 1_000_000) fromRound!: number;
  @IsNumberFrom(LEAST_SHARE, 1) share!: number;
}

class ActivityShape implements ActivityRule {
  @IsListOf(StageShape, 1, MAX_STAGES) stages!: StageShape[];
  @IsWholeNumber(0, MAX_ALLOWANCE) waivers!: number;
}

class WithdrawalShape implements WithdrawalRule {
  @IsWholeNumber(0, MAX_ALLOWANCE) rounds!: number;
  @IsNumberFrom(0, 1) unsoldShare!: number;
}

export class RulesShape implements RulesInput {
  @MayBeLeftOut() @IsIncrement() increment?: MoneyInput;
  @MayBeLeftOut() @IsIn(['rotating', 'random']) tieBreak?: Rules['tieBreak'];
  @MayBeLeftOut() @IsIn(['full', 'anonymous']) disclosure?: Rules['disclosure'];
  @MayBeLeftOut() @IsIn(['manual', 'auto']) advance?: Rules['advance'];
  @IsOptional() @IsWholeNumber(1, MAX_ROUND_SECONDS) roundSeconds?: number | null;
  @MayBeLeftOut() @IsIn(['any', 'minimum', 'menu']) bidAmounts?: Rules['bidAmounts'];
  @IsOptional() @IsNested(PercentIncrementShape) percentIncrement?: PercentIncrement | null;
  @IsOptional() @IsNested(ActivityShape) activity?: ActivityRule | null;
  @IsOptional() @IsNested(WithdrawalShape) withdrawals?: WithdrawalRule | null;
}

class RuleChangeShape implements RuleChange<MoneyInput> {
  @MayBeLeftOut() @IsIncrement() increment?: MoneyInput;
  @MayBeLeftOut() @IsNested(PercentIncrementShape) percentIncrement?: PercentIncrement;
  @MayBeLeftOut() @IsWholeNumber(1, MAX_STAGES) stage?: number;
  @MayBeLeftOut() @IsWholeNumber(1, MAX_ROUND_SECONDS) roundSeconds?: number;
}

export function parseRuleChange(raw: unknown): RuleChange {
  const { increment, ...change } = parsed(RuleChangeShape, raw, 'The rule change');
  if (change.percentIncrement) assertFloorUnderCeiling(change.percentIncrement);
  if (increment !== undefined) return { ...change, increment: readMoney(increment, 'increment') };
  if (Object.keys(change).length === 0) {
    throw invalid(
      'The rule change is empty: give increment, percentIncrement, stage or roundSeconds',
    );
  }
  return change;
}

export function parseRules(raw: unknown): RulesInput {
  return parsed(RulesShape, raw, 'The rules');
}
