import type { Equilibrium, Rules } from '@headroom/client-sdk';
import { formatOf } from '../formats';
import type { CheckInput } from '../formats/format';
import { type AuctionState, removedNumbers } from './state';

/** What the check of any round takes from the auction. It is plain data, fit to send to a thread. */
export interface EquilibriumSetting extends Omit<CheckInput, 'round' | 'valuations'> {
  format?: Rules['format'];
}

export function equilibriumSetting(state: AuctionState): EquilibriumSetting {
  const format = formatOf(state);
  return {
    format: state.rules.format,
    removed: removedNumbers(state),
    restrictingRules: format.restrictingRules(state),
    terms: format.checkTerms(state),
  };
}

/** Whether every bidder is content after this round. */
export function checkEquilibrium(input: EquilibriumSetting & CheckInput): Promise<Equilibrium> {
  return formatOf({ rules: input }).checkEquilibrium(input);
}
