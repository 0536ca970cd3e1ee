import { sum } from '../../grid/figures';
import { dot } from '../../solver/program';
import { intactRow, LEAST_FACTOR, meterOf, type Row } from '../limits/row';
import type { CasePlanner, Island } from './case-planner';
import { MOVE_COST } from './objective';
import { supplyFactors } from './open-draws';
import type { PlanProgram } from './plan-program';
import { isAllMet, type Candidate, type PlanLimit } from './problem';

/** A limit with a smaller price than this only steers the choice among plans of equal MW. */
const LEAST_PRICE = 30 * MOVE_COST;
/** A generator with less room than this has none. */
const LEAST_SPARE_MW = 1e-3;

/** A limit that holds sites back although the plan is free to change. */
export interface Bottleneck {
  planner: CasePlanner;
  row: Row;
  /** By site. */
  factors: Float64Array;
  /** Infinity if it is incurable, and shuts its sites out. */
  shadowPrice: number;
}

interface Priced {
  limit: PlanLimit;
  price: number;
}

/**
 * What holds firm capacity back, and what more rating would buy. A fixed plan cannot say, as it leaves
 * no room on the generators that it uses. So this asks the tangent program at the plan.
 */
export class Sensitivity {
  readonly bottlenecks: Bottleneck[] = [];
  private readonly answer: Candidate;

  constructor(
    private readonly program: PlanProgram,
    private readonly islands: Island[],
    private readonly best: Candidate,
  ) {
    this.answer = best;
    if (isAllMet(program.draws, best)) return;
    program.objective.choose(islands[0].planner.study.spec.objective);
    const isExact = sum(best.mw) === 0 || program.corners === 'ends';
    this.answer = program.solve(isExact ? { kind: 'ends' } : { kind: 'tangent', at: best });
    const places = [...islands.keys()];
    for (const place of places) this.addOwnFactors(place);
    for (const place of places) this.addNextFactors(place);
    // Whatever is still short is short of generators that can reach it.
    for (const place of places) {
      this.add(
        place,
        generationRow(islands[place]),
        LEAST_PRICE,
        this.ifUnexplained(place, () => 1),
      );
    }
  }

  /** By site: what one more MW of rating on each of these meters of a case would add. */
  gainsMw(planner: CasePlanner, meters: number[]): Float64Array {
    const relieve = (mw: number) => {
      this.islands.forEach((island, place) => {
        if (island.planner !== planner) return;
        const own = this.program.islands[place];
        const isGeneration = meters.includes(meterOf(generationRow(island).side));
        if (isGeneration) own.setExtraGeneration(mw);
        for (const rows of own.limits.values()) {
          const { row, isIncurable } = rows.limit;
          const meter = planner.study.metering.otherMeter(meterOf(row.side));
          if (meter?.kind === 'output' && isGeneration) {
            rows.relieve(mw * planner.plan.balancingShare[meter.generator]);
          } else if (!isIncurable && meters.includes(meterOf(row.side))) rows.relieve(mw);
        }
      });
    };
    relieve(1);
    const { mw } = this.program.solveAgain();
    relieve(0);
    return planner.study.requestMw.map((_, site) => mw[site] - this.answer.mw[site]);
  }

  /** The limits with a price, by each site's factor under the plan's own shares. */
  private addOwnFactors(place: number): void {
    const { problem, planner } = this.islands[place];
    const { closed, hopeless } = this.program.open;
    for (const [draw, obstacle] of new Map([...closed, ...hopeless])) {
      if (obstacle.problem !== problem) continue;
      const { row, drawFactors } = obstacle.limit;
      const { median } = supplyFactors(obstacle);
      this.add(place, row, Infinity, (i) =>
        problem.draws[i] === draw ? Math.max(drawFactors[i] + median, problem.mostFactor) : 0,
      );
    }
    const priced = this.pricedOn(place);
    const isGeneration = ({ limit }: Priced) => planner.study.metering.isGeneration(limit.row.side);
    if (priced.some(isGeneration) || this.nextGenerator(place) === undefined) {
      const price = sum(priced.map((it) => it.price)) + LEAST_PRICE;
      this.add(place, generationRow(this.islands[place]), price, () => 1);
    }
    for (const { limit, price } of priced.filter((it) => !isGeneration(it))) {
      const supplyFactor = dot(limit.generatorFactors, this.best.trials[place].shares);
      this.add(place, limit.row, price, (i) => limit.drawFactors[i] + supplyFactor);
    }
  }

  /** A plan's shares load no limit that shuts the idle generators in, but the next MW would. */
  private addNextFactors(place: number): void {
    const next = this.nextGenerator(place);
    if (next === undefined) return;
    const isUnexplained = this.islands[place].problem.draws.map((_, i) =>
      this.ifUnexplained(place, () => 1)(i),
    );
    for (const { limit, price } of this.pricedOn(place)) {
      const supplyFactor = limit.generatorFactors[next];
      this.add(
        place,
        limit.row,
        price,
        (i) => isUnexplained[i] * (limit.drawFactors[i] + supplyFactor),
      );
    }
  }

  private pricedOn(place: number): Priced[] {
    return [...this.program.islands[place].limits.values()]
      .map(({ limit, shadowPrice, sharePrice }) => ({ limit, price: shadowPrice + sharePrice }))
      .filter(({ price }) => price > LEAST_PRICE);
  }

  /** Of the generators with room to rise, the one that the limits charge least. */
  private nextGenerator(place: number): number | undefined {
    const { moveMw, shares, mw } = this.answer.trials[place];
    const { headroomMw } = this.islands[place].problem.ranges;
    const [priced, totalMw] = [this.pricedOn(place), sum(mw)];
    const charges = headroomMw.map((_, generator) =>
      sum(priced.map(({ limit, price }) => price * limit.generatorFactors[generator])),
    );
    return [...headroomMw.keys()]
      .filter((it) => headroomMw[it] - moveMw[it] - shares[it] * totalMw > LEAST_SPARE_MW)
      .sort((one, other) => charges[one] - charges[other])
      .at(0);
  }

  private ifUnexplained(place: number, factorOf: (i: number) => number) {
    const { draws } = this.islands[place].problem;
    return (i: number) =>
      this.bottlenecks.some(({ factors }) => factors[draws[i]] > 0) ? 0 : factorOf(i);
  }

  /** `factorOf` takes a draw of the island. Only sites that are short get a factor. */
  private add(place: number, row: Row, shadowPrice: number, factorOf: (i: number) => number): void {
    const { planner, problem } = this.islands[place];
    const factors = new Float64Array(planner.study.requestMw.length);
    problem.draws.forEach((draw, i) => {
      const { site, mostMw } = this.program.draws[draw];
      if (site === null || this.best.mw[draw] >= mostMw - 1e-7) return;
      if (factorOf(i) > LEAST_FACTOR) factors[site] = factorOf(i);
    });
    if (factors.some((it) => it > 0)) this.bottlenecks.push({ planner, row, factors, shadowPrice });
  }
}

/** The island's generation limit, which stands for the Pmax of all its generators. */
function generationRow({ planner: { study }, island }: Island): Row {
  const { grid, metering } = study;
  const place = metering.otherMeters.findIndex(
    (it) => it.kind === 'demand' && it.island === island,
  );
  return intactRow(2 * (grid.branches.length + place));
}
