import type { DispatchPlan, StudyResult, Upgrade } from '@headroom/client-sdk';
import { rounded, sum } from '../../grid/figures';
import { NEGLIGIBLE_MW } from '../allocation/allocator';
import { caseOf, type StudyCase } from '../inputs/study-case';
import type { Limits } from '../limits/limits';
import type { Awards } from '../report/products';
import type { PeriodOutcome } from '../report/result';
import { inCase } from '../report/wording';
import { toSixDecimals } from './case-planner';
import { fleetOf } from './fleet';

const MOST_UPGRADES_LISTED = 20;

/** Adds each case's plan to a result, with what a reader must know of it. */
export function withPlans(
  result: StudyResult,
  outcomes: PeriodOutcome[],
  boundsMw: number[],
): StudyResult {
  const plans = outcomes.map(({ cases, firm, flexible }, period) =>
    cases.map((limits) => {
      const awards = { firmMw: firm.mw, totalMw: flexible.mw };
      return planOf(limits, awards, flexible.level, boundsMw[period]);
    }),
  );
  const warnings = outcomes.flatMap(({ cases }) => cases).flatMap(warningsOf);
  const listed = result.upgrades ?? [];
  const cures = curesFor(outcomes).filter((cure) => !listed.some((it) => isSameLimit(it, cure)));
  const upgrades = [...listed, ...cures];
  const periods = result.periods?.map((period, place) => ({
    ...period,
    cases: period.cases.map((it, i) => ({ ...it, plan: plans[place][i] })),
  }));
  return {
    ...result,
    warnings: [...result.warnings, ...warnings],
    ...(upgrades.length > 0 && { upgrades: upgrades.slice(0, MOST_UPGRADES_LISTED) }),
    ...(periods && { periods }),
    ...(plans.flat().length === 1 && { plan: plans[0][0] }),
  };
}

/** The overload that the plan's calm dispatch leaves: each side's worst, intact and after contingencies. */
export function leastOverloadOf({ preExisting }: Limits): number {
  return sum(preExisting.overloads().map(({ overloadMw }) => overloadMw));
}

/** What each generator adds when all capacity of each kind is drawn, commitments included. */
export function risesOf(study: StudyCase, { firmMw, totalMw }: Pick<Awards, 'firmMw' | 'totalMw'>) {
  const { grid, siteBuses, committed } = study;
  const risesFor = (shares: Float64Array, siteMw: Float64Array, soldMw: Map<number, number>) => {
    const islandMw = new Float64Array(grid.islands.length);
    siteBuses.forEach((bus, site) => (islandMw[grid.islandOf[bus]] += siteMw[site]));
    for (const [bus, mw] of soldMw) islandMw[grid.islandOf[bus]] += mw;
    return shares.map((share, i) => share * islandMw[grid.islandOf[grid.generators[i].bus]]);
  };
  const flexibleMw = totalMw.map((mw, site) => mw - firmMw[site]);
  return {
    firmRiseMw: risesFor(study.plan!.firmShare, firmMw, committed.firmMw),
    flexibleRiseMw: risesFor(study.plan!.flexibleShare, flexibleMw, committed.flexibleMw),
  };
}

function planOf(
  limits: Limits,
  awards: Pick<Awards, 'firmMw' | 'totalMw'>,
  level: number,
  boundMw: number,
): DispatchPlan {
  const { grid, siteBuses, plan } = limits.study;
  const { baseMw, calmMw, firmShare, flexibleShare } = plan!;
  const rises = risesOf(limits.study, awards);
  const [firmRiseMw, flexibleRiseMw] = [rises.firmRiseMw, rises.flexibleRiseMw].map(toSixDecimals);
  return {
    boundMw: rounded(Math.max(boundMw, sum(awards.firmMw)), 6),
    leastOverloadMw: rounded(leastOverloadOf(limits), 6),
    generators: grid.generators.map(({ number, stated: { bus, unit } }, i) => ({
      generator: number,
      bus,
      ...(unit && { unit }),
      baseMw: baseMw[i],
      firmRiseMw: firmRiseMw[i],
      flexibleRiseMw: flexibleRiseMw[i],
      calmMw: calmMw[i],
      firmShare: firmShare[i],
      flexibleShare: flexibleShare[i],
    })),
    awards: siteBuses.map((bus, site) => ({
      bus: grid.buses[bus].number,
      firmMw: awards.firmMw[site],
      totalMw: awards.totalMw[site],
    })),
    perLimitRisk: level,
  };
}

/**
 * The incurable limits behind the sites that get nothing, which a plan's own shares need not show.
 * If no site gets anything that is all of them, since easing them is what fills the other limits.
 */
function curesFor(outcomes: PeriodOutcome[]): Upgrade[] {
  const { mw, binding } = outcomes[0].firm;
  const shutOut = [...mw.keys()].filter((site) => mw[site] < NEGLIGIBLE_MW);
  const cures = outcomes
    .flatMap(({ cases }) => cases)
    .flatMap((limits) => {
      const { grid, siteBuses, requestMw } = limits.study;
      return limits.preExisting.overloads().map(({ row, overloadMw }) => {
        const own = binding.filter((it) => it.limits === limits && it.row.side === row.side);
        const factorOf = (site: number) => Math.max(0, ...own.map(({ factors }) => factors[site]));
        const sites = shutOut.filter((site) => shutOut.length === mw.length || factorOf(site) > 0);
        return {
          limit: limits.metering.describe(row),
          shortfallMw: rounded(overloadMw),
          forRequestsMw: rounded(overloadMw + sum(sites.map((it) => factorOf(it) * requestMw[it]))),
          sites: sites.map((site) => grid.buses[siteBuses[site]].number),
          ...caseOf(limits.study),
        };
      });
    });
  return cures
    .filter(({ sites }) => sites.length > 0)
    .sort((one, other) => other.shortfallMw - one.shortfallMw);
}

function isSameLimit(one: Upgrade, other: Upgrade): boolean {
  return one.case === other.case && JSON.stringify(one.limit) === JSON.stringify(other.limit);
}

function warningsOf(limits: Limits): string[] {
  const { study } = limits;
  const { grid, name } = study;
  const warnings = fleetOf(study).islands.flatMap(({ fault }, island) => {
    if (!fault) return [];
    const bus = grid.buses[grid.islands[island].reference!].number;
    return `The island of bus ${bus}${inCase(name)} keeps the file's dispatch: ${fault}.`;
  });
  const overloadMw = leastOverloadOf(limits);
  if (overloadMw > 0) {
    warnings.push(
      `No dispatch keeps within every limit${inCase(name)}: the least total overload is ` +
        `${rounded(overloadMw)} MW, and the overloads listed are that dispatch's. The plan's base ` +
        "leaves each of them no worse than that dispatch or the file's own does.",
    );
  }
  return warnings;
}
