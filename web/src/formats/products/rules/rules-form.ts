import type { PercentIncrement, Rules } from '@headroom/client-sdk';
import { fromShare, toAmount, toShare, toWhole, unlessBlank } from '../../../wording/field-values';
import {
  MANUAL_ROUNDS,
  type RoundRulesForm,
  TIMED_ROUNDS,
  toRoundRules,
} from '../../../rules/round-rules';

export type PercentForm = Record<keyof PercentIncrement, string>;

/** An auction's rules as typed. Shares are in percent. */
export interface RulesForm extends RoundRulesForm, Pick<Rules, 'tieBreak'> {
  incrementPerMw: string;
  increment: string;
  hasPercent: boolean;
  percent: PercentForm;
  hasActivity: boolean;
  stages: { fromRound: string; share: string }[];
  waivers: string;
  hasWithdrawals: boolean;
  withdrawalRounds: string;
  unsoldShare: string;
}

export const SIMPLE_RULES: RulesForm = {
  incrementPerMw: '5,000.00',
  increment: '1.00',
  tieBreak: 'rotating',
  ...MANUAL_ROUNDS,
  hasPercent: false,
  percent: { floor: '10', ceiling: '20', smoothing: '50' },
  hasActivity: false,
  stages: [
    { fromRound: '1', share: '80' },
    { fromRound: '10', share: '95' },
  ],
  waivers: '3',
  hasWithdrawals: false,
  withdrawalRounds: '2',
  unsoldShare: '10',
};

export const FCC_STYLE_RULES: RulesForm = {
  ...SIMPLE_RULES,
  tieBreak: 'random',
  ...TIMED_ROUNDS,
  hasPercent: true,
  hasActivity: true,
  hasWithdrawals: true,
};

export function toPercentIncrement({ floor, ceiling, smoothing }: PercentForm): PercentIncrement {
  return { floor: toShare(floor), ceiling: toShare(ceiling), smoothing: toShare(smoothing) };
}

export function fromPercentIncrement({ floor, ceiling, smoothing }: PercentIncrement): PercentForm {
  return { floor: fromShare(floor), ceiling: fromShare(ceiling), smoothing: fromShare(smoothing) };
}

export function toRules(form: RulesForm): Rules {
  const activity = () => ({
    stages: form.stages.map(({ fromRound, share }) => ({
      fromRound: toWhole(fromRound),
      share: toShare(share),
    })),
    waivers: toWhole(form.waivers),
  });
  return {
    increment: toAmount(form.increment),
    incrementPerMw: unlessBlank(form.incrementPerMw, toAmount) ?? undefined,
    tieBreak: form.tieBreak,
    ...toRoundRules(form),
    percentIncrement: form.hasPercent ? toPercentIncrement(form.percent) : null,
    activity: form.hasActivity ? activity() : null,
    withdrawals: form.hasWithdrawals
      ? { rounds: toWhole(form.withdrawalRounds), unsoldShare: toShare(form.unsoldShare) }
      : null,
  };
}
