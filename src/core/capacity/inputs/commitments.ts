import type { Commitment, MapSpec } from '@headroom/client-sdk';
import type { Equipment } from './equipment';

/** Capacity that is already sold, and not yet in the file's load. */
export interface Committed {
  /** By bus. Neither holds a zero. */
  firmMw: Map<number, number>;
  flexibleMw: Map<number, number>;
  /** The least risk sold, the spec's own included. */
  risk: number;
}

/** From the first day on which something holds, up to the first on which it does not. */
export interface Dates {
  from: string;
  until: string | null;
}

/** The commitments that overlap these dates. With no dates, all of them do. */
export function committedIn(spec: MapSpec, equipment: Equipment, dates?: Dates): Committed {
  const committed: Committed = { firmMw: new Map(), flexibleMw: new Map(), risk: spec.risk };
  spec.commitments?.forEach((commitment, place) => {
    if (dates && !overlaps(commitment, dates)) return;
    const bus = equipment.liveBus(commitment.bus, `spec.commitments[${place}]`);
    for (const kind of ['firmMw', 'flexibleMw'] as const) {
      const mw = commitment[kind];
      if (mw) committed[kind].set(bus, (committed[kind].get(bus) ?? 0) + mw);
    }
    if (commitment.flexibleMw) committed.risk = Math.min(committed.risk, commitment.risk ?? 1);
  });
  return committed;
}

/** Dates as YYYY-MM-DD compare as text. */
function overlaps({ from, until }: Commitment, period: Dates): boolean {
  return (!from || !period.until || from < period.until) && (!until || until > period.from);
}
