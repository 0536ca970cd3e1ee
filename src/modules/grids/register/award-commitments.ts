import type { Commitment, RegisteredAward, StudySpec } from '@headroom/client-sdk';

// Which awards a study must take as commitments. Dates are YYYY-MM-DD, and compare as text.

export type AwardTerms = Pick<
  RegisteredAward,
  'id' | 'holder' | 'bus' | 'kind' | 'mw' | 'risk' | 'from' | 'until' | 'status' | 'inServiceFrom'
>;

export interface StudyDates {
  cases?: StudySpec['cases'];
  /** A study with no dated cases takes its network to describe the day of its upload. */
  uploadedOn: string;
  today: string;
}

/** Null if the award takes up no room beyond the load in the study's own files. It names no holder. */
export function commitmentFor(award: AwardTerms, dates: StudyDates): Commitment | null {
  if (award.status === 'lapsed') return null;
  const { id, bus, kind, mw, risk, from, inServiceFrom } = award;
  let { until } = award;
  if (dates.cases) {
    // A case that begins before that day lacks the load for as long as the case holds.
    const starts = dates.cases.map((each) => each.from).sort();
    const loadedFrom =
      inServiceFrom === null ? undefined : starts.find((day) => day >= inServiceFrom);
    if (loadedFrom !== undefined && (until === null || loadedFrom < until)) until = loadedFrom;
    if (until !== null && (until <= starts[0] || (from !== null && until <= from))) return null;
  } else {
    if (inServiceFrom !== null && inServiceFrom <= dates.uploadedOn) return null;
    if (until !== null && until <= dates.today) return null;
  }
  return {
    award: id,
    bus,
    ...(kind === 'firm' ? { firmMw: mw } : { flexibleMw: mw, risk }),
    ...(from !== null && { from }),
    ...(until !== null && { until }),
  };
}

/** The awards for which a study left no room, or too little. */
export function awardsMissed<Award extends AwardTerms>(
  awards: Award[],
  studied: Commitment[],
  dates: StudyDates,
): Award[] {
  const byAward = new Map(studied.map((commitment) => [commitment.award, commitment]));
  return awards.filter((award) => {
    const needed = commitmentFor(award, dates);
    return needed !== null && !covers(byAward.get(award.id), needed);
  });
}

function covers(studied: Commitment | undefined, needed: Commitment): boolean {
  const fixedTerms = ['bus', 'firmMw', 'flexibleMw', 'risk', 'from'] as const;
  if (!studied || fixedTerms.some((term) => studied[term] !== needed[term])) return false;
  return !studied.until || (!!needed.until && needed.until <= studied.until);
}

export function describeAward({
  holder,
  mw,
  kind,
  bus,
}: Pick<AwardTerms, 'holder' | 'mw' | 'kind' | 'bus'>): string {
  return `${mw} MW ${kind} at bus ${bus} for ${holder}`;
}
