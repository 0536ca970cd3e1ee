import type { BranchRef, Limit } from '@headroom/client-sdk';

export function percent(share: number): string {
  return `${Number((100 * share).toPrecision(4))}%`;
}

function describeBranch({ number, from, to }: BranchRef): string {
  return `branch ${number} (${from} to ${to})`;
}

/** A branch's ends are given in the direction of the flow that is limited. */
export function describeLimit(limit: Limit): string {
  if (limit.kind === 'withdrawal') return `the withdrawal limit at bus ${limit.bus}`;
  const { branch, direction, outage } = limit;
  const along = direction === 'forward' ? branch : { ...branch, from: branch.to, to: branch.from };
  return describeBranch(along) + (outage ? ` with ${describeBranch(outage)} out` : '');
}
