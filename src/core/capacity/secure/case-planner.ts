import { rounded, sum } from '../../grid/figures';
import type { GrowingProgram } from '../../solver/growing-program';
import type { FixedPlan } from '../inputs/fixed-plan';
import type { StudyCase } from '../inputs/study-case';
import { quantilesOf } from '../loading/deviations';
import { meanOfFirst } from '../loading/tails';
import type { OnFraction } from '../progress';
import { anchorOf, fleetOf, type Fleet } from './fleet';
import { Incurable } from './incurable';
import { IslandProblem, type Step } from './island-problem';
import { calmDispatch } from './least-overload';
import { MovingFlows } from './moving-flows';
import { TOLERANCE_MW, type Corners, type Draw, type Trial } from './problem';

/** The joint risk holds each limit to about this share of the stated risk. It only guides the shares. */
const LEVEL_SHARE = 0.25;

export interface Island {
  planner: CasePlanner;
  island: number;
  problem: IslandProblem;
}

/** One case's part in the search: its calm dispatch, the problems of its islands, and its plan so far. */
export class CasePlanner {
  readonly plan: FixedPlan;
  private readonly fleet: Fleet;
  private readonly flows: MovingFlows;
  private readonly incurable: Incurable;

  constructor(
    readonly study: StudyCase,
    program: GrowingProgram,
    onFraction: OnFraction,
    onRound: () => void,
  ) {
    const { siteBuses, committed } = study;
    const { balancingShare, ownMw } = (this.fleet = fleetOf(study));
    const buses = [...siteBuses, ...committed.firmMw.keys(), ...committed.flexibleMw.keys()];
    this.flows = new MovingFlows(study, balancingShare, buses, onFraction);
    const calmMw = calmDispatch(program, this.flows, this.fleet, onRound);
    this.incurable = new Incurable(this.flows, calmMw, ownMw);
    const [firmShare, flexibleShare] = [balancingShare.slice(), balancingShare.slice()];
    this.plan = { calmMw, baseMw: calmMw.slice(), balancingShare, firmShare, flexibleShare };
  }

  /** `draws` starts with the sites', and gets this case's commitments added. */
  firmIslands(draws: Draw[], isFlexibleFirm: boolean): Island[] {
    const { fleet, flows } = this;
    const { lowMw, highMw } = fleet;
    const startMw = this.plan.calmMw;
    const ownMw = anchorOf(fleet);
    return this.islandsOf(draws, true, isFlexibleFirm, (island) => {
      const generators = fleet.islands[island].generators.filter((it) => highMw[it] > lowMw[it]);
      const anchorMw = startMw.slice();
      for (const generator of generators) anchorMw[generator] = ownMw[generator];
      const climbMw = Float64Array.from(generators, (it) => highMw[it] - anchorMw[it]);
      const fallMw = Float64Array.from(generators, (it) => anchorMw[it] - lowMw[it]);
      const ranges = { climbMw, fallMw, headroomMw: climbMw };
      const deviations: Step['deviations'] = (rows) => flows.swings(rows);
      return { generators, ranges, anchorMw, startMw, served: null, deviations };
    });
  }

  /** The scenarios depend on the plan, so each row's tail is estimated here as that of a normal. */
  flexibleIslands(draws: Draw[], firm: (Island & { trial: Trial })[], corners: Corners): Island[] {
    const { fleet, flows, study, plan } = this;
    const scale = tailScale(study);
    const tailOf = (spread: { sumMw: number; rootMw: number }) =>
      Math.min(spread.sumMw, scale * spread.rootMw);
    const firstFlexible = study.siteBuses.length + study.committed.firmMw.size;
    return this.islandsOf(draws, false, true, (island) => {
      const own = firm.find((it) => it.planner === this && it.island === island);
      const served = own?.problem.servedBy(own.trial, corners) ?? null;
      if (served) served.drawn = served.drawn.filter(({ place }) => place < firstFlexible);
      const firmMw = sum(served?.drawn.map(({ mw }) => mw) ?? []);
      const { generators: all, band } = fleet.islands[island];
      const headroomOf = (it: number) =>
        fleet.highMw[it] +
        fleet.balancingShare[it] * (band.sumMw - tailOf(band)) -
        (plan.baseMw[it] + plan.firmShare[it] * firmMw);
      const generators = all.filter((it) => headroomOf(it) > TOLERANCE_MW);
      const fixedMw = new Float64Array(generators.length);
      const headroomMw = Float64Array.from(generators, headroomOf);
      return {
        generators,
        ranges: { climbMw: fixedMw, fallMw: fixedMw, headroomMw },
        anchorMw: plan.baseMw,
        startMw: plan.baseMw,
        served,
        deviations: (rows) => flows.spreads(rows).map(tailOf),
      };
    });
  }

  /** Takes an island's base and shares into the plan. */
  adopt({ island, problem }: Island, trial: Trial, shares: 'firmShare' | 'flexibleShare'): void {
    const [baseMw, found] = [problem.baseOf(trial), problem.sharesOf(trial)];
    for (const generator of this.fleet.islands[island].generators) {
      this.plan.baseMw[generator] = baseMw[generator];
      if (trial.shares.length > 0) this.plan[shares][generator] = found[generator];
    }
  }

  private islandsOf(
    draws: Draw[],
    hasFirm: boolean,
    hasFlexible: boolean,
    stepOf: (island: number) => Omit<Step, 'draws'>,
  ): Island[] {
    const { grid, siteBuses, committed } = this.study;
    const committedMw = [
      ...Array.from(committed.firmMw.values(), (mw) => (hasFirm ? mw : 0)),
      ...Array.from(committed.flexibleMw.values(), (mw) => (hasFlexible ? mw : 0)),
    ];
    const byIsland = new Map<number, Step['draws']>();
    this.flows.buses.forEach((bus, place) => {
      const island = grid.islandOf[bus];
      const mw = place < siteBuses.length ? null : committedMw[place - siteBuses.length];
      if (mw === 0 || this.fleet.islands[island].fault) return;
      const draw =
        mw === null
          ? place
          : draws.push({ site: null, floorMw: mw, mostMw: mw, requestMw: mw }) - 1;
      if (!byIsland.has(island)) byIsland.set(island, []);
      byIsland.get(island)!.push({ draw, place });
    });
    return [...byIsland].map(([island, own]) => {
      const step = { ...stepOf(island), draws: own };
      return {
        planner: this,
        island,
        problem: new IslandProblem(this.flows, this.incurable, step),
      };
    });
  }
}

/** Each figure's rounding is carried to the next one that needs any, so that the sum is kept. */
export function toSixDecimals(figures: Float64Array): Float64Array {
  let carried = 0;
  return figures.map((figure) => {
    const plain = rounded(figure, 6);
    if (Math.abs(plain - figure) < 1e-9) return plain;
    const kept = rounded(figure + carried, 6);
    carried += figure - kept;
    return kept;
  });
}

/** A row's mean over its tail, for each MW of the root sum of squares of what each load can add. */
function tailScale({ spec, committed }: StudyCase): number {
  const { band } = spec.uncertainty;
  if (band === 0) return 0;
  const level = committed.risk * (spec.riskScope === 'joint' ? LEVEL_SHARE : 1);
  const normal = Float64Array.from(quantilesOf({ band: Infinity, sigma: 1 })).reverse();
  const shares = quantilesOf(spec.uncertainty);
  const variance = shares.reduce((total, share) => total + share * share, 0) / shares.length;
  return (meanOfFirst(level * normal.length, normal) * Math.sqrt(variance)) / band;
}
