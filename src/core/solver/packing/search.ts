import { Refusal } from '../../common/refusal';
import { loadHighs } from '../highs';
import { branchAndBound, type Goal } from './branch-and-bound';
import { Knapsack } from './knapsack';
import { LocalSearch } from './local-search';
import { misfitOf, totalOf, type Package, type Packing } from './packing';
import { relax } from './relaxation';

/** A round with no new bid may end the auction, and so gets the final effort. */
export type Effort = 'round' | 'final';

/** The gap between total and bound that a search aims for. It is missed only if the work runs out. */
export const TOLERANCE: Record<Effort, number> = { round: 0.005, final: 0.0005 };

/** Up to this many groups, the search first tries to prove its answer optimal. */
const MOST_GROUPS_FOR_OPTIMUM = 40;

const LOCAL_WORK: Record<Effort, number> = { round: 1e7, final: 1e8 };
const POLISH_WORK = 2e6;
const PROOF_WORK: Record<Effort, number> = { round: 2e8, final: 4e9 };
/** Shared among all the options asked about. */
const ESTIMATE_WORK = 1e8;

export interface Winners {
  /** Places in the list of packages, in rising order. */
  winners: number[];
  total: bigint;
}

/**
 * The packages with the greatest total that fit, with a proven bound on that total. The standing
 * winners stay unless a strictly greater total is found. The same input gives the same answer on
 * any machine, in whatever order the packages come.
 */
export async function searchWinners(
  packing: Packing,
  packages: readonly Package[],
  { standing, effort }: { standing: readonly number[]; effort: Effort },
): Promise<Winners & { bound: bigint }> {
  const held = checked(packing, packages, standing);
  const search = await prepare(packing, packages);
  if (!search) return { ...held, bound: held.total };
  const { knapsack, local, prove } = search;

  const start = search.columnsAt(standing).sort((a, b) => a - b);
  let best = local.improve(start, local.stepsFor(LOCAL_WORK[effort]));
  let bound = knapsack.boundFrom(search.relaxation.bound);
  const isSmall = knapsack.groups.length <= MOST_GROUPS_FOR_OPTIMUM;
  for (const tolerance of isSmall ? [0, TOLERANCE[effort]] : [TOLERANCE[effort]]) {
    // Each better set rules out more columns, so starting again from it is faster than going on.
    for (let work = PROOF_WORK[effort]; work > 0;) {
      const total = knapsack.total(best);
      const above = total + BigInt(Math.floor(Number(total) * tolerance));
      if (bound <= above) break;
      const proof = prove({ above, work });
      work = proof.workLeft;
      if (proof.bound < bound) bound = proof.bound;
      if (knapsack.total(proof.found) <= total) break;
      best = local.improve(proof.found, local.stepsFor(POLISH_WORK));
    }
  }

  const found = checked(packing, packages, search.placesOf(local.settleTies(best)));
  const result = found.total > held.total ? found : held;
  return { ...result, bound: bound > result.total ? bound : result.total };
}

/** A set that fits and totals more than `than`, or null if the search meets none. */
export async function findBetter(
  packing: Packing,
  packages: readonly Package[],
  { than, effort }: { than: bigint; effort: Effort },
): Promise<Winners | null> {
  const search = await prepare(packing, packages);
  if (!search) return null;
  const { knapsack, local, prove } = search;
  if (knapsack.boundFrom(search.relaxation.bound) <= than) return null;
  const quick = local.improve([], local.stepsFor(LOCAL_WORK[effort]));
  const best =
    knapsack.total(quick) > than ? quick : prove({ above: than, work: PROOF_WORK[effort] }).found;
  return knapsack.total(best) > than ? checked(packing, packages, search.placesOf(best)) : null;
}

/**
 * For each option asked about, an amount at which a set with that option beats the winners, the
 * other groups' bids staying as they are. It is enough, and about the least that is. Each option
 * must fit alone.
 */
export async function amountsToWin(
  packing: Packing,
  packages: readonly Package[],
  winners: readonly number[],
  asked: readonly Pick<Package, 'group' | 'parts'>[],
): Promise<bigint[]> {
  const lastRank = packages.reduce((last, { rank }) => Math.max(last, rank), 0);
  const unbid = asked.map((option, i) => ({ ...option, amount: 0n, rank: lastRank + 1 + i }));
  const search = await prepare(packing, [...packages, ...unbid]);
  if (!search) return [];
  const { knapsack, local } = search;
  const start = search.columnsAt(winners);
  const steps = local.stepsFor(Math.min(LOCAL_WORK.round, ESTIMATE_WORK / asked.length));
  return search.columnsAt(unbid.map((_, i) => packages.length + i)).map((column) => {
    const shortfall = knapsack.total(start) - knapsack.total(local.improve(start, steps, column));
    return (shortfall > 0n ? shortfall : 0n) + 1n;
  });
}

/** Null if no package fits even alone. */
async function prepare(packing: Packing, packages: readonly Package[]) {
  const knapsack = new Knapsack(packing, packages);
  if (knapsack.columns.length === 0) return null;
  const highs = await loadHighs();
  const relaxation = relax(highs, knapsack);
  const columnOf = new Map(knapsack.columns.map((bid, column) => [bid, column]));
  const placeOf = new Map(packages.map((bid, place) => [bid, place]));
  return {
    knapsack,
    relaxation,
    local: new LocalSearch(knapsack, relaxation),
    prove: (goal: Goal) => branchAndBound(highs, knapsack, relaxation, goal),
    columnsAt: (places: readonly number[]) => places.map((place) => columnOf.get(packages[place])!),
    placesOf: (columns: number[]) =>
      columns.map((column) => placeOf.get(knapsack.columns[column])!),
  };
}

function checked(packing: Packing, packages: readonly Package[], places: readonly number[]) {
  const chosen = places.map((place) => packages[place]);
  const misfit = misfitOf(packing, chosen);
  if (misfit) {
    throw new Refusal('unavailable', `The winners do not fit ${misfit.kind} ${misfit.index + 1}`);
  }
  return { winners: places.toSorted((a, b) => a - b), total: totalOf(chosen) };
}
