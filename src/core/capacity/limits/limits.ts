import { invalid } from '../../common/refusal';
import { PowerFlow } from '../../grid/power-flow';
import type { StudyCase } from '../inputs/study-case';
import { hourlyBackground } from '../loading/hourly';
import type { Loading, Measure } from '../loading/loading';
import { sampledBackground } from '../loading/sampled';
import type { Progress } from '../progress';
import { Outages } from './outages';
import { PreExisting } from './pre-existing';
import { Ratings } from './ratings';
import { addedBySide, type Row } from './row';
import { Screen } from './screen';
import { reachOf, SiteFactors } from './site-factors';

/** Flows and factors that a study may keep, at eight bytes each. */
const MAX_FIGURES_KEPT = 300_000_000;

/** Everything that limits new load. Rows are made on demand, and never all at once. */
export class Limits {
  readonly powerFlow: PowerFlow;
  readonly ratings: Ratings;
  readonly outages: Outages;
  readonly loading: Loading;
  readonly preExisting: PreExisting;
  private readonly screen: Screen;
  private readonly factors: SiteFactors;

  constructor(
    readonly study: StudyCase,
    progress: Progress,
  ) {
    const { grid, spec, siteBuses, requestMw, withdrawalLimitsMw, hourly } = study;
    const onPeaks = progress('Worst-case flows');
    this.powerFlow = new PowerFlow(grid, spec.supply, [...withdrawalLimitsMw.keys()]);
    this.ratings = new Ratings(study);
    const background = hourly
      ? hourlyBackground(this.powerFlow, spec, hourly, onPeaks)
      : sampledBackground(this.powerFlow, spec, onPeaks);
    const extremeMw = addedBySide(background.peakMw, reachOf(this.powerFlow, siteBuses, requestMw));
    this.outages = new Outages(study, this.powerFlow, extremeMw, progress('Screening limits'));
    this.screen = new Screen(this.ratings, this.outages, extremeMw);

    const meters = this.screen.meters();
    refuseOversize(meters.length, background.caseCount + siteBuses.length);
    this.loading = background.follow(meters, progress('Scenarios'));
    this.factors = new SiteFactors(this.powerFlow, siteBuses, meters, spec);
    this.preExisting = new PreExisting(this.screen, this.loading.worst, this.ratings, this.factors);
  }

  /** The row's `a`: what each MW at each site counts for on it. */
  factorsOn(row: Row): Float64Array {
    return this.factors.on(row, this.preExisting.has(row));
  }

  /** The rows that this draw may break. Those after outages come by side, and only when asked for. */
  suspects(drawMw: Float64Array, existing: Measure) {
    const reachMw = this.factors.reach(drawMw);
    const untouched = (side: number) => this.preExisting.untouchedBy(drawMw, side);
    return {
      intact: this.screen.intact(reachMw, existing),
      postContingency: this.screen.afterOutages(reachMw, existing, untouched),
    };
  }
}

function refuseOversize(meterCount: number, figuresEach: number): void {
  if (meterCount * figuresEach <= MAX_FIGURES_KEPT) return;
  throw invalid(
    `The study would keep ${figuresEach} figures for each of ${meterCount} branches, and the limit ` +
      `is ${MAX_FIGURES_KEPT} in all: use fewer scenarios, hours or outages`,
  );
}
