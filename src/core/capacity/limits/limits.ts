import { invalid } from '../../common/refusal';
import { dispatcher, statedLoads } from '../../grid/dispatch';
import { PowerFlow } from '../../grid/power-flow';
import type { StudyCase } from '../inputs/study-case';
import { hourlyBackground } from '../loading/hourly';
import type { Background, Loading, Measure } from '../loading/loading';
import { sampledBackground } from '../loading/sampled';
import { tailMeasures } from '../loading/tails';
import { assertArraysFit } from '../memory-estimate';
import type { OnFraction, Progress } from '../progress';
import { DrawFactors } from './draw-factors';
import { Draws } from './draws';
import type { Metering } from './metering';
import { OutageFactors } from './outage-factors';
import { PreExisting } from './pre-existing';
import { addedBySide, bySide, ceilingOf, type Row } from './row';
import { Screen } from './screen';

/** Flows and factors that a study may keep, at eight bytes each. */
const MAX_FIGURES_KEPT = 300_000_000;

export type LimitsProgress = Progress<'Worst-case flows' | 'Screening limits' | 'Scenarios'>;

interface LimitsOptions {
  /** What the study's other cases keep already. */
  earlierFigures?: number;
  /** By side: the most that load beyond the study's own draws can add, given the worst existing flows. */
  otherReach?: (powerFlow: PowerFlow, peakMw: Float64Array) => Float64Array | undefined;
}

/** Everything that limits new load in one case. Rows are made on demand, and never all at once. */
export class Limits {
  readonly powerFlow: PowerFlow;
  readonly metering: Metering;
  readonly draws: Draws;
  readonly outages: OutageFactors;
  readonly loading: Loading;
  readonly tailAt: (level: number) => Measure;
  /** The flows that make a row pre-existing: the worst case, under a plan that of its calm dispatch. */
  readonly standing: Measure;
  /** The flows that firm capacity must fit beside. A row that is pre-existing is full, even if a plan cures it. */
  readonly worst: Measure;
  readonly preExisting: PreExisting;
  readonly factors: DrawFactors;
  /** With those of the cases before it. */
  readonly figuresKept: number;
  readonly screen: Screen;

  constructor(
    readonly study: StudyCase,
    progress: LimitsProgress,
    { earlierFigures = 0, otherReach }: LimitsOptions = {},
  ) {
    const onPeaks = progress('Worst-case flows');
    this.powerFlow = powerFlowOf(study);
    this.metering = study.metering;
    this.draws = new Draws(study);
    const background = backgroundOf(study, this.powerFlow, onPeaks);
    const reachMw = this.draws.reach(this.powerFlow, this.draws.greatest());
    const otherMw = otherReach?.(this.powerFlow, background.peakMw);
    const toCalmMw = study.plan && this.shiftTo(study.plan.calmMw);
    const extremeMw = [
      reachMw,
      otherMw,
      toCalmMw?.map((mw) => Math.max(mw, 0)),
    ].reduce<Float64Array>(
      (totalMw, moreMw) => (moreMw ? addedBySide(totalMw, moreMw) : totalMw),
      background.peakMw,
    );
    this.outages = new OutageFactors(
      study,
      this.powerFlow,
      extremeMw,
      progress('Screening limits'),
    );
    this.screen = new Screen(this.metering, this.outages, extremeMw);

    const meters = this.screen.meters();
    const figuresEach = background.caseCount + this.draws.columns.length;
    this.figuresKept = refuseOversize(meters.length, figuresEach, earlierFigures);
    assertArraysFit(this.figuresKept, study.memoryMb);
    this.loading = background.follow(meters, progress('Scenarios'));
    this.tailAt = tailMeasures(this.loading.fitting, study.committed.risk);
    this.factors = new DrawFactors(this.powerFlow, this.draws, meters, study.spec);
    const { worst } = this.loading;
    this.standing = toCalmMw ? shifted(worst, toCalmMw) : worst;
    this.preExisting = new PreExisting(study, this.screen, this.standing, this.factors);
    const leastOf = (row: Row) =>
      this.preExisting.has(row) ? this.metering.ratingOf(row) : -Infinity;
    const of = (rows: Row[]) => worst.of(rows).map((mw, i) => Math.max(mw, leastOf(rows[i])));
    this.worst = toCalmMw ? { ...worst, of } : worst;
  }

  /** By side: how flows change when the generators go from the plan's base to these set-points. */
  shiftTo(outputMw: Float64Array): Float64Array {
    const { grid, plan } = this.study;
    const points = [plan!.baseMw, outputMw].map((it) => dispatcher(grid, it)(statedLoads(grid)));
    const [beforeMw, afterMw] = this.powerFlow.readingsAt(points);
    return bySide(afterMw.map((mw, meter) => mw - beforeMw[meter]));
  }

  /** The row's `a`: what each MW in each column of a draw counts for on it. */
  factorsOn(row: Row): Float64Array {
    return this.factors.on(row, this.preExisting.has(row));
  }

  /** The rows that this draw may break. Those after contingencies come by side, and only when asked for. */
  suspects(drawMw: Float64Array, existing: Measure) {
    const reachMw = this.factors.reach(drawMw);
    const ignoredFor = (side: number) => this.preExisting.untouchedBy(drawMw, side);
    return {
      intact: this.screen.intact(reachMw, existing),
      postContingency: this.screen.postContingency(reachMw, existing, { ignoredFor }),
    };
  }
}

function shifted(measure: Measure, shiftMw: Float64Array): Measure {
  return {
    ceilingMw: addedBySide(measure.ceilingMw, shiftMw),
    of: (rows) => measure.of(rows).map((mw, i) => mw + ceilingOf(rows[i], shiftMw)),
  };
}

function powerFlowOf({ grid, spec, plan, metering }: StudyCase): PowerFlow {
  return new PowerFlow(grid, plan?.balancingShare ?? spec.supply, metering.otherMeters);
}

function backgroundOf(study: StudyCase, powerFlow: PowerFlow, onFraction: OnFraction): Background {
  return study.hourly
    ? hourlyBackground(powerFlow, study, study.hourly, onFraction)
    : sampledBackground(powerFlow, study, onFraction);
}

/** Returns the figures kept in all. */
function refuseOversize(meterCount: number, figuresEach: number, earlierFigures = 0): number {
  const figures = earlierFigures + meterCount * figuresEach;
  if (figures <= MAX_FIGURES_KEPT) return figures;
  const earlier = earlierFigures > 0 ? `, beside ${earlierFigures} for other cases` : '';
  throw invalid(
    `The study would keep ${figuresEach} figures for each of ${meterCount} branches${earlier}, and ` +
      `the limit is ${MAX_FIGURES_KEPT} in all: use fewer scenarios, hours or outages`,
  );
}
