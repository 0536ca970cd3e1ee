import type { Equilibrium, AnyValuation } from '@headroom/client-sdk';
import { checkEquilibrium, type EquilibriumSetting, type EventOf } from '../../../core/market';
import { upcastEntry } from '../../../core/record/upcast';
import type { CheckInputs } from '../store/check-inputs';

export interface CheckTask extends CheckInputs {
  bidderCount: number;
  setting: EquilibriumSetting;
}

export const tasks = { checkRounds };

/** Checks each round against the valuations as they stood when it closed. */
async function checkRounds(task: CheckTask): Promise<Equilibrium[]> {
  const valuations = new Array<AnyValuation | null>(task.bidderCount).fill(null);
  const checks: Equilibrium[] = [];
  let next = 0;
  for (const { entryIndex, entryText } of task.closes) {
    for (; task.lodgings[next]?.entryIndex < entryIndex; next++) {
      const { bidder, valuationText } = task.lodgings[next];
      valuations[bidder - 1] = JSON.parse(valuationText) as AnyValuation;
    }
    const { result: round } = upcastEntry(JSON.parse(entryText) as EventOf<'round-closed'>);
    checks.push(await checkEquilibrium({ ...task.setting, round, valuations }));
  }
  return checks;
}
