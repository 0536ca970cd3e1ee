import type { Explanation } from '@headroom/client-sdk';
import { someOf } from '../../files/plain-text';
import { shareOfScenarios, type Flexible } from '../allocation/flexible';
import type { Limits } from '../limits/limits';
import { describeCurtailment } from './outlook';
import { describeLimit, percent } from './wording';

const WHOLE_FACTOR = 0.999;

/** What the figures rest on, in words. */
export function assumptionsOf(limits: Limits, flexible: Flexible): string[] {
  const { spec } = limits.study;
  return [
    describeSupply(limits),
    ...limits.loading.assumptions,
    describeSecurity(limits),
    spec.counterflow
      ? 'Counterflow is credited, so the limits hold only while every site draws all of its award.'
      : 'Counterflow earns no credit, so any draw between zero and the award is safe.',
    spec.riskScope === 'joint'
      ? `The risk of ${percent(spec.risk)} is that of any interruption, and each limit is held to ${percent(flexible.level)}.`
      : `The risk of ${percent(spec.risk)} applies to each limit by itself.`,
    describeCurtailment(spec.impactCutoff),
  ];
}

export function warningsOf(limits: Limits, flexible: Flexible): string[] {
  const { study, loading, preExisting, outages } = limits;
  const { grid, spec } = study;
  const warnings = [...grid.warnings, ...loading.warnings];
  if (preExisting.count > 0) {
    warnings.push(
      `${preExisting.count} ${preExisting.count === 1 ? 'limit is' : 'limits are'} already reached at ` +
        `worst-case load. Factors below ${percent(spec.impactCutoff)} are ignored there, and a site ` +
        'with a larger one gets no firm capacity.',
    );
  }
  const exposed = [...new Set(outages.islanding.flatMap(({ sitesCutOff }) => sitesCutOff))];
  if (exposed.length > 0) {
    warnings.push(
      `One outage can cut off these sites, whatever their capacity: ${someOf(exposed)}.`,
    );
  }
  if (outages.unsolvable.length > 0) {
    const numbers = someOf(outages.unsolvable.map((outage) => grid.branches[outage].ref.number));
    warnings.push(
      `Reactances cancel without these branches, so their outages were not studied: ${numbers}.`,
    );
  }
  const chance = shareOfScenarios(limits, flexible.interruptions);
  if (spec.riskScope === 'per-limit' && chance > spec.risk) {
    warnings.push(
      `The chance of any interruption is ${percent(chance)}, above the risk of each limit.`,
    );
  }
  if (flexible.soldShare < 1) warnings.push(whyHeldBack(limits, flexible));
  return warnings;
}

/** The reference bus is often one power station, whose own line was never meant to feed a grid. */
export function supplyWarnings({ study: { grid, spec } }: Limits, firm: Explanation[]): string[] {
  if (spec.supply !== 'reference') return [];
  const references = grid.islands
    .flatMap(({ reference }) => reference ?? [])
    .map((bus) => grid.buses[bus].number);
  const choke = firm
    .flatMap(({ limits }) => limits)
    .find(
      ({ limit, factor, preExisting }) =>
        preExisting &&
        factor >= WHOLE_FACTOR &&
        limit.kind === 'branch' &&
        references.some((bus) => bus === limit.branch.from || bus === limit.branch.to),
    );
  if (!choke) return [];
  return [
    `New load is supplied from the reference bus, and ${describeLimit(choke.limit)}, its way out, is ` +
      'already full. Supply from the generators may describe this network better.',
  ];
}

export function whyHeldBack(
  { study, loading }: Limits,
  { soldShare, isUnprovable }: Flexible,
): string {
  const risk = percent(study.spec.risk);
  return isUnprovable
    ? `No flexible capacity: ${loading.counting.count} scenarios are too few to show a risk of ${risk} ` +
        `with 95% confidence. That takes about ${Math.ceil(3 / study.spec.risk)}.`
    : `Flexible capacity is held to ${percent(soldShare)} of what each limit allows, to keep the ` +
        `chance of any interruption within ${risk}. More scenarios may release more.`;
}

function describeSupply({ study: { grid, spec, siteBuses } }: Limits): string {
  const references = new Set(
    siteBuses.flatMap((bus) => grid.islands[grid.islandOf[bus]].reference ?? []),
  );
  const source =
    spec.supply === 'generators'
      ? "the island's generators, in proportion to their greatest output"
      : `the reference bus (${someOf([...references].map((bus) => grid.buses[bus].number))})`;
  return `New load, load deviations and any imbalance are supplied by ${source}.`;
}

function describeSecurity({ study, outages: { studied, islanding } }: Limits): string {
  if (study.outages.length === 0) return 'No outages are studied.';
  const skipped =
    islanding.length > 0 ? ` Left out, as they would split an island: ${islanding.length}.` : '';
  return `Single-branch outages studied, on emergency ratings: ${studied.length}.${skipped}`;
}
