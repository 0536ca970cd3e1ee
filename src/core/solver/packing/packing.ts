/** What is on offer, and the limits that the offers share. Every figure is a whole number. */
export interface Packing {
  offerKw: number[];
  /** `microFactors[offer]` is the kW on the limit for each million kW of that offer. */
  limits: { microFactors: number[]; roomKw: number }[];
}

export interface Part {
  /** From 0. */
  offer: number;
  kw: number;
}

/** A bid on some parts, won whole or not at all. */
export interface Package {
  /** At most one package of a group wins. */
  group: number;
  parts: Part[];
  amount: bigint;
  /** Unique. It alone orders the search, and the lower wins a tie. */
  rank: number;
}

export interface Misfit {
  kind: 'group' | 'offer' | 'limit';
  index: number;
}

export const MICRO = 1_000_000;

type Shaped = Pick<Package, 'parts'>;

/** The first thing that these packages break together, or null if they fit. It is exact. */
export function misfitOf(
  packing: Packing,
  packages: readonly Pick<Package, 'group' | 'parts'>[],
): Misfit | null {
  const groups = new Set<number>();
  for (const { group } of packages) {
    if (groups.has(group)) return { kind: 'group', index: group };
    groups.add(group);
  }
  const takenKw = kwByOffer(packing, packages);
  const offer = takenKw.findIndex((kw, index) => kw > packing.offerKw[index]);
  if (offer >= 0) return { kind: 'offer', index: offer };
  const limit = packing.limits.findIndex(
    ({ microFactors, roomKw }) => microLoad(microFactors, takenKw) > BigInt(roomKw) * BigInt(MICRO),
  );
  return limit >= 0 ? { kind: 'limit', index: limit } : null;
}

/** What these packages take of each offer, and put on each limit. */
export function usageOf(packing: Packing, packages: readonly Shaped[]) {
  const offerKw = kwByOffer(packing, packages);
  const limitKw = packing.limits.map(
    ({ microFactors }) => Number(microLoad(microFactors, offerKw)) / MICRO,
  );
  return { offerKw, limitKw };
}

/** The most of one offer that fits with nothing else. */
export function mostKwAlone({ offerKw, limits }: Packing, offer: number): number {
  return limits.reduce((mostKw, { microFactors, roomKw }) => {
    if (microFactors[offer] === 0) return mostKw;
    return Math.min(mostKw, Number((BigInt(roomKw) * BigInt(MICRO)) / BigInt(microFactors[offer])));
  }, offerKw[offer]);
}

/** The greatest share of these parts, up to 1, that fits with nothing else. */
export function fittingShare(packing: Packing, parts: Part[]): number {
  const { offerKw, limitKw } = usageOf(packing, [{ parts }]);
  const shareWithin = (roomKw: number, kw: number) => (kw > roomKw ? roomKw / kw : 1);
  return [
    ...offerKw.map((kw, offer) => shareWithin(packing.offerKw[offer], kw)),
    ...limitKw.map((kw, limit) => shareWithin(packing.limits[limit].roomKw, kw)),
  ].reduce((least, share) => Math.min(least, share), 1);
}

export function totalOf(packages: readonly Pick<Package, 'amount'>[]): bigint {
  return packages.reduce((total, { amount }) => total + amount, 0n);
}

function kwByOffer({ offerKw }: Packing, packages: readonly Shaped[]): number[] {
  const takenKw = offerKw.map(() => 0);
  for (const { parts } of packages) for (const { offer, kw } of parts) takenKw[offer] += kw;
  return takenKw;
}

function microLoad(microFactors: number[], takenKw: number[]): bigint {
  return takenKw.reduce(
    (load, kw, offer) => (kw === 0 ? load : load + BigInt(kw) * BigInt(microFactors[offer])),
    0n,
  );
}
