import type { RulesInput } from '@headroom/client-sdk';
import { toAmount, toWhole } from '../../../wording/field-values';
import {
  MANUAL_ROUNDS,
  type RoundRulesForm,
  TIMED_ROUNDS,
  toRoundRules,
} from '../../../rules/round-rules';

/** A project auction's rules as typed. */
export interface ProjectRulesForm extends RoundRulesForm {
  reservePerMw: string;
  incrementPerMw: string;
  hasActivity: boolean;
  waivers: string;
}

export const SIMPLE_PROJECT_RULES: ProjectRulesForm = {
  reservePerMw: '20,000.00',
  incrementPerMw: '5,000.00',
  ...MANUAL_ROUNDS,
  hasActivity: false,
  waivers: '3',
};

export const STRICT_PROJECT_RULES: ProjectRulesForm = {
  ...SIMPLE_PROJECT_RULES,
  ...TIMED_ROUNDS,
  hasActivity: true,
};

export function toProjectRules(form: ProjectRulesForm): RulesInput {
  return {
    format: 'projects',
    reservePerMw: toAmount(form.reservePerMw),
    incrementPerMw: toAmount(form.incrementPerMw),
    ...toRoundRules(form),
    activity: form.hasActivity
      ? { stages: [{ fromRound: 1, share: 1 }], waivers: toWhole(form.waivers) }
      : null,
  };
}
