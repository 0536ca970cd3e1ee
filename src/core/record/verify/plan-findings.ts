import type { DispatchPlan } from '@headroom/client-sdk';
import { rounded } from '../../grid/figures';
import { counted, type Findings } from './findings';

/** What an auditor may conclude once a secure study's recorded plans have passed their check. */
export function planFindings(plans: DispatchPlan[], network: string, onSale: string): Findings {
  const checked = [
    `The study's ${counted(plans.length, 'recorded plan')} passed fresh power flows on ${network}, and ${plans.length === 1 ? 'gives' : 'give'} the ${onSale} on sale.`,
  ];
  const notChecked = [
    'Whether another plan would give more, or share it more fairly: the search for one is not run again.',
  ];
  const overloadMw = Math.max(...plans.map((plan) => plan.leastOverloadMw));
  if (overloadMw > 0) {
    notChecked.push(
      `Whether any dispatch could cure the ${rounded(overloadMw)} MW of overloads that the study calls incurable. Small factors on those limits are ignored.`,
    );
  }
  return { checked, notChecked };
}
