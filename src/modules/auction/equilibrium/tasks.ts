import type { Equilibrium, Valuation } from '@headroom/client-sdk';
import { checkEquilibrium, type EventOf } from '../../../core/market';
import { upcastEntry } from '../../../core/record/upcast';

/** Rounds and valuations come as JSON text, so that the server's own thread never parses them. */
export interface CheckTask {
  bidderCount: number;
  removed: number[];
  restrictingRules: string[];
  closes: { entryIndex: number; entryText: string }[];
  /** In the order in which they were lodged. */
  lodgings: { entryIndex: number; bidder: number; valuationText: string }[];
}

export const tasks = { checkRounds };

/** Checks each round against the valuations as they stood when it closed. */
async function checkRounds(task: CheckTask): Promise<Equilibrium[]> {
  const { removed, restrictingRules } = task;
  const valuations = new Array<Valuation | null>(task.bidderCount).fill(null);
  const checks: Equilibrium[] = [];
  let next = 0;
  for (const { entryIndex, entryText } of task.closes) {
    for (; task.lodgings[next]?.entryIndex < entryIndex; next++) {
      const { bidder, valuationText } = task.lodgings[next];
      valuations[bidder - 1] = JSON.parse(valuationText) as Valuation;
    }
    const { result: round } = upcastEntry(JSON.parse(entryText) as EventOf<'round-closed'>);
    checks.push(await checkEquilibrium({ round, valuations, removed, restrictingRules }));
  }
  return checks;
}
