import type { Knapsack } from './knapsack';
import type { Relaxation } from './relaxation';

/** The search may sink this share of an average winner's cost below its best, to get out of a rut. */
const SINK_SHARE = 0.15;
/** The chance of passing over a column that fits, so that refills differ. */
const SKIP_CHANCE = 0.2;
/** Only the most promising columns are tried, so that a step's cost has a limit. */
const MOST_CANDIDATES = 1_500;
const NONE = -1;

/**
 * Finds good sets quickly, and proves nothing. Each step forces one column in, evicts what is in
 * its way and refills greedily. The better its answer, the less HiGHS has to search.
 */
export class LocalSearch {
  /** By cost for each unit of charge, best first. */
  private readonly candidates: number[];
  private readonly slack: Float64Array;
  private readonly chosenByGroup: Int32Array;
  /** The row that last kept each column out, which is the likeliest to do so again. */
  private readonly blockers: Int32Array;
  private chosen: number[] = [];
  private randomState = 1;

  constructor(
    private readonly knapsack: Knapsack,
    { boundWith, charges }: Relaxation,
  ) {
    const { costs, columns, rooms, groups } = knapsack;
    const yieldOf = (column: number) => costs[column] / (charges[column] + 1e-9);
    this.candidates = [...columns.keys()]
      .sort((a, b) => boundWith[b] - boundWith[a])
      .slice(0, MOST_CANDIDATES)
      .sort((a, b) => yieldOf(b) - yieldOf(a));
    this.slack = rooms.slice();
    this.chosenByGroup = new Int32Array(groups.length).fill(NONE);
    this.blockers = new Int32Array(columns.length);
  }

  /** How many steps `work` pays for. A step passes over the candidates and the rows a few times. */
  stepsFor(work: number): number {
    const { candidates, slack } = this;
    // A few columns have few sets to try.
    const enough = 10 * candidates.length ** 2;
    return Math.min(enough, Math.ceil(work / (candidates.length + 4 * slack.length)));
  }

  /** The best set met in so many steps from `start`, which must fit. It includes `kept`, if given. */
  improve(start: readonly number[], steps: number, kept = NONE): number[] {
    this.moveTo(start);
    if (kept !== NONE) this.forceIn(kept, NONE);
    this.refill(0);
    let [current, best] = [this.chosen, this.chosen];
    let bestCost = this.cost();
    for (let step = 0; step < steps; step++) {
      const column = this.candidates[this.randomBelow(this.candidates.length)];
      if (this.forceIn(column, kept)) {
        this.refill(SKIP_CHANCE);
        const cost = this.cost();
        if (cost > bestCost) [best, bestCost] = [this.chosen, cost];
        if (cost >= bestCost * (1 - (SINK_SHARE * this.random()) / best.length))
          current = this.chosen;
      }
      this.moveTo(current);
    }
    return best;
  }

  /** Swaps a chosen column for one of greater amount, or of equal amount and lower rank, while any fits. */
  settleTies(start: readonly number[]): number[] {
    const { columns } = this.knapsack;
    const beats = (a: number, b: number) =>
      columns[a].amount > columns[b].amount || (columns[a].amount === columns[b].amount && a < b);
    this.moveTo(start);
    for (let hasChanged = true; hasChanged;) {
      hasChanged = false;
      for (const column of this.chosen) {
        this.remove(column);
        const better = columns.findIndex((_, other) => beats(other, column) && this.fits(other));
        this.add(better === NONE ? column : better);
        hasChanged ||= better !== NONE;
      }
    }
    return this.chosen;
  }

  /** False if only evicting `kept` would make room. */
  private forceIn(column: number, kept: number): boolean {
    const rival = this.chosenByGroup[this.knapsack.groupOf[column]];
    if (rival !== NONE && rival === kept) return false;
    if (rival !== NONE) this.remove(rival);
    while (!this.fits(column)) {
      const row = this.blockers[column];
      const inTheWay = this.chosen.filter((o) => o !== kept && this.knapsack.load(o, row) > 0);
      if (inTheWay.length === 0) return false;
      this.remove(inTheWay[this.randomBelow(inTheWay.length)]);
    }
    this.add(column);
    return true;
  }

  private refill(skipChance: number): void {
    for (const column of this.candidates) {
      if (this.fits(column) && this.random() >= skipChance) this.add(column);
    }
  }

  private fits(column: number): boolean {
    const { knapsack, slack, blockers } = this;
    if (this.chosenByGroup[knapsack.groupOf[column]] !== NONE) return false;
    if (knapsack.load(column, blockers[column]) > slack[blockers[column]]) return false;
    for (let row = 0; row < slack.length; row++) {
      if (knapsack.load(column, row) <= slack[row]) continue;
      blockers[column] = row;
      return false;
    }
    return true;
  }

  private moveTo(set: readonly number[]): void {
    const { chosenByGroup, knapsack } = this;
    for (const column of this.chosen) if (!set.includes(column)) this.remove(column);
    for (const column of set)
      if (chosenByGroup[knapsack.groupOf[column]] === NONE) this.add(column);
  }

  /** `chosen` is replaced and never changed, so a set that was handed out stays as it was. */
  private add(column: number): void {
    this.chosen = [...this.chosen, column];
    this.chosenByGroup[this.knapsack.groupOf[column]] = column;
    this.knapsack.addLoad(this.slack, column, -1);
  }

  private remove(column: number): void {
    this.chosen = this.chosen.filter((other) => other !== column);
    this.chosenByGroup[this.knapsack.groupOf[column]] = NONE;
    this.knapsack.addLoad(this.slack, column, 1);
  }

  private cost(): number {
    return this.chosen.reduce((sum, column) => sum + this.knapsack.costs[column], 0);
  }

  /** A linear congruential generator: the same search takes the same steps on any machine. */
  private random(): number {
    this.randomState = (Math.imul(this.randomState, 1_664_525) + 1_013_904_223) >>> 0;
    return this.randomState / 2 ** 32;
  }

  private randomBelow(count: number): number {
    return Math.floor(this.random() * count);
  }
}
