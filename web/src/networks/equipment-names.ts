import type { AnyLimit, BranchRef } from '@headroom/client-sdk';

function placeOf({ number, circuit }: BranchRef): string {
  return circuit ? `(circuit ${circuit})` : `(branch ${number})`;
}

export function branchName(branch: BranchRef): string {
  return `${branch.from}–${branch.to} ${placeOf(branch)}`;
}

/** A branch's ends are given in the direction of the flow that is limited. */
export function limitName(limit: AnyLimit): string {
  switch (limit.kind) {
    case 'withdrawal':
      return `Withdrawal limit at bus ${limit.bus}`;
    case 'generation':
      return `Generation on the island of bus ${limit.referenceBus}`;
    case 'generator':
      return `Generator ${limit.generator} (bus ${limit.bus}${limit.unit ? `, unit ${limit.unit}` : ''})`;
    case 'interface':
      return `Interface “${limit.name}”${limit.direction === 'reverse' ? ' in reverse' : ''}`;
    case 'branch': {
      const { from, to } = limit.branch;
      const ends = limit.direction === 'forward' ? `${from} → ${to}` : `${to} → ${from}`;
      return `${ends} ${placeOf(limit.branch)}`;
    }
  }
}

/** The contingency after which a limit holds, or null in the intact network. */
export function contingencyName(limit: AnyLimit): string | null {
  if ('event' in limit && limit.event !== undefined) return `after event “${limit.event}”`;
  return 'outage' in limit && limit.outage ? `with ${branchName(limit.outage)} out` : null;
}
