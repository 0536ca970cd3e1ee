import type { Rules } from '@headroom/client-sdk';
import { toNumber, unlessBlank } from '../wording/field-values';

/** The rules of every format, as typed. */
export interface RoundRulesForm extends Pick<Rules, 'disclosure' | 'advance' | 'bidAmounts'> {
  roundMinutes: string;
  leastMinutes: string;
}

export const MANUAL_ROUNDS: RoundRulesForm = {
  disclosure: 'full',
  advance: 'manual',
  roundMinutes: '',
  leastMinutes: '',
  bidAmounts: 'any',
};

export const TIMED_ROUNDS: RoundRulesForm = {
  disclosure: 'anonymous',
  advance: 'auto',
  roundMinutes: '30',
  leastMinutes: '5',
  bidAmounts: 'menu',
};

export function toSeconds(typedMinutes: string): number {
  return Math.max(1, Math.round(toNumber(typedMinutes) * 60));
}

export function fromSeconds(seconds: number): string {
  return String(Number((seconds / 60).toFixed(3)));
}

export function toRoundRules({
  disclosure,
  advance,
  bidAmounts,
  roundMinutes,
  leastMinutes,
}: RoundRulesForm) {
  return {
    disclosure,
    advance,
    bidAmounts,
    roundSeconds: unlessBlank(roundMinutes, toSeconds),
    leastRoundSeconds: unlessBlank(leastMinutes, toSeconds),
  };
}
