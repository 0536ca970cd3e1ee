import type { StudySpec } from '@headroom/client-sdk';
import { sum } from '../../grid/figures';
import type { GrowingProgram } from '../../solver/growing-program';
import type { Draw } from './problem';

type Kind = StudySpec['objective'];

/** What a program gains from one MW drawn. It is large so that the small cost of a move still counts. */
export const MW_WORTH = 1_000;
/** A MW that is sold already counts as this many new ones. A hard floor could leave a program no answer. */
const FLOOR_WEIGHT = 1_000;
/** The fair objective is flat at a full request. This much of the total keeps the last MW worth a move. */
const FAIR_TILT = 5e-4;
const FIRST_TANGENTS = 16;
/** Moving a base by a MW costs so little that it only chooses among plans of equal MW. */
export const MOVE_COST = 1e-5 * MW_WORTH;
/** A tangent may miss the parabola by the square of this share of the request. */
const FAIR_PRECISION = 2e-4;

/** The draws' columns, and what they are worth. The fair objective's parabolas are built from tangents. */
export class Objective {
  readonly columns: number[];
  private kind: Kind = 'total';
  /** By draw, once the fair objective is used: `scaleMw` times the square of the unmet fraction. */
  private readonly penalties: number[] = [];
  private readonly scaleMw: number;

  constructor(
    private readonly program: GrowingProgram,
    private readonly draws: Draw[],
  ) {
    this.columns = draws.map(({ mostMw }) => program.addColumn(0, 0, mostMw));
    draws.forEach(({ floorMw }, draw) => {
      if (floorMw === 0) return;
      const short = program.addColumn(FLOOR_WEIGHT * MW_WORTH, 0, floorMw);
      program.addRow({ columns: [this.columns[draw], short], values: [1, 1], lower: floorMw });
    });
    this.scaleMw =
      draws.reduce((most, it) => Math.max(most, it.site === null ? 0 : it.requestMw), 0) / 2;
    this.choose('total');
  }

  choose(kind: Kind): void {
    const { program, draws, penalties } = this;
    this.kind = kind;
    draws.forEach(({ site }, draw) => {
      program.setCost(this.columns[draw], -MW_WORTH * this.weightOf(draw));
      if (site === null) return;
      if (kind === 'fair' && !(draw in penalties)) {
        penalties[draw] = program.addColumn(0, 0, Infinity);
        for (let i = 1; i <= FIRST_TANGENTS; i++) this.addTangent(draw, i / FIRST_TANGENTS);
      }
      if (draw in penalties) program.setCost(penalties[draw], kind === 'fair' ? MW_WORTH : 0);
    });
  }

  /** In MW under the total objective, and in figures of that size under the fair one. More is better. */
  scoreOf(mw: Float64Array): number {
    const scoreOf = (drawnMw: number, draw: number) => {
      const isFair = this.kind === 'fair' && draw in this.penalties;
      const unmet = isFair ? this.unmet(draw, drawnMw) : 0;
      const shortMw = Math.max(0, this.draws[draw].floorMw - drawnMw);
      return this.weightOf(draw) * drawnMw - this.scaleMw * unmet * unmet - FLOOR_WEIGHT * shortMw;
    };
    return sum(mw.map(scoreOf));
  }

  /** Adds a tangent wherever the last answer lies too far under a parabola. True if it added any. */
  refine(mw: Float64Array): boolean {
    if (this.kind !== 'fair') return false;
    let isRefined = false;
    this.penalties.forEach((column, draw) => {
      const unmet = this.unmet(draw, mw[draw]);
      const missMw = this.scaleMw * unmet * unmet - this.program.values[column];
      if (missMw <= Math.max(this.scaleMw * FAIR_PRECISION * FAIR_PRECISION, 1e-6)) return;
      for (const step of [0.98, 1, 1.02]) this.addTangent(draw, unmet * step);
      isRefined = true;
    });
    return isRefined;
  }

  private weightOf(draw: number): number {
    if (this.draws[draw].site === null) return 0;
    return this.kind === 'fair' ? FAIR_TILT : 1;
  }

  private unmet(draw: number, mw: number): number {
    const { mostMw, requestMw } = this.draws[draw];
    return (mostMw - mw) / requestMw;
  }

  private addTangent(draw: number, unmet: number): void {
    const { mostMw, requestMw } = this.draws[draw];
    const slope = (2 * this.scaleMw * unmet) / requestMw;
    this.program.addRow({
      columns: [this.penalties[draw], this.columns[draw]],
      values: [1, slope],
      lower: slope * mostMw - this.scaleMw * unmet * unmet,
    });
  }
}
