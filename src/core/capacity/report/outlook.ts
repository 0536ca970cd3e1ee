import type { InterruptionOutlook } from '@headroom/client-sdk';
import { rounded } from '../../grid/figures';
import {
  forEachBreach,
  INTERRUPTION_TOLERANCE_MW,
  shareOfScenarios,
} from '../allocation/interruptions';
import { leastMaterial } from '../limits/draw-factors';
import type { Limits } from '../limits/limits';
import { percent } from './wording';

const HOURS_A_YEAR = 8_760;

/** What a product of so many MW at one site can expect. */
export type Outlook = (productMw: number) => InterruptionOutlook;

export function describeCurtailment(impactCutoff: number): string {
  return (
    `When a limit is passed, flexible products with a factor of ${percent(impactCutoff)} or more on it ` +
    'are cut by the same share until it holds, and those with a smaller one only if that is not ' +
    'enough. A product under several limits takes the deepest cut. Firm products are never cut.'
  );
}

/** Each site's outlook, by the rule that `describeCurtailment` states, in the season that is worst for it. */
export function outlooks(cases: Limits[], firmMw: Float64Array, totalMw: Float64Array): Outlook[] {
  const byCase = cases.map((limits) => outlooksIn(limits, firmMw, totalMw));
  return [...firmMw.keys()].map((site) =>
    byCase
      .map((it) => it[site])
      .reduce((worst, next) => (next(1).probability > worst(1).probability ? next : worst)),
  );
}

function outlooksIn(limits: Limits, firmMw: Float64Array, totalMw: Float64Array): Outlook[] {
  const { draws } = limits;
  const drawMw = draws.all(firmMw, totalMw);
  const firmDrawMw = draws.firm(firmMw);
  const flexibleMw = drawMw.map((mw, column) => mw - firmDrawMw[column]);
  const cuts = [...cutsByScenario(limits, drawMw, flexibleMw)]
    .map(([scenario, shares]) => [scenario, draws.ofSites(shares, 'flexible')] as const)
    .sort(([one], [other]) => one - other);
  const timeline = limits.study.hourly?.timeline;
  return [...firmMw.keys()].map((site) => {
    const own = cuts.filter(([, shares]) => shares[site] > 0);
    const probability = shareOfScenarios(limits, own.length);
    if (!timeline) return () => ({ probability });
    const stepHours = timeline.stepMinutes / 60;
    const years = (timeline.lines.length * stepHours) / HOURS_A_YEAR;
    const fullHours = stepHours * own.reduce((total, [, shares]) => total + shares[site], 0);
    const longestSteps = longestRun(own.map(([scenario]) => timeline.elapsedSteps[scenario]));
    const longestEventHours = rounded(longestSteps * stepHours);
    return (productMw) => ({
      probability,
      hoursPerYear: rounded((own.length * stepHours) / years, 1),
      mwhPerYear: rounded((productMw * fullHours) / years),
      longestEventHours,
    });
  });
}

/** For each interrupted scenario, the share of each column's flexible capacity that is cut. */
function cutsByScenario(limits: Limits, drawMw: Float64Array, flexibleMw: Float64Array) {
  const materialFactor = leastMaterial(limits.study.spec.impactCutoff);
  const cuts = new Map<number, Float64Array>();
  forEachBreach(limits, drawMw, (factors) => {
    const tiers = [0, 1].map(() => ({ columns: [] as number[], reliefMw: 0 }));
    factors.forEach((factor, column) => {
      if (factor <= 0 || flexibleMw[column] <= 0) return;
      const tier = tiers[factor >= materialFactor ? 0 : 1];
      tier.columns.push(column);
      tier.reliefMw += factor * flexibleMw[column];
    });
    return (scenario, excessMw) => {
      const shares = cuts.get(scenario) ?? new Float64Array(factors.length);
      cuts.set(scenario, shares);
      for (const { columns, reliefMw } of tiers) {
        const share = Math.min(1, excessMw / reliefMw);
        for (const column of columns) shares[column] = Math.max(shares[column], share);
        excessMw -= reliefMw;
        if (excessMw <= INTERRUPTION_TOLERANCE_MW) return;
      }
    };
  });
  return cuts;
}

/** The most of these rising steps that follow one another with no gap. */
function longestRun(steps: number[]): number {
  let longest = 0;
  let run = 0;
  steps.forEach((step, i) => {
    run = i > 0 && step - steps[i - 1] === 1 ? run + 1 : 1;
    longest = Math.max(longest, run);
  });
  return longest;
}
