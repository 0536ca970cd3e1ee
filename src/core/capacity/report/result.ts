import type { PeriodResult, StudyResult, StudySpec } from '@headroom/client-sdk';
import { rounded, sum } from '../../grid/figures';
import { shareOfScenarios } from '../allocation/interruptions';
import type { Period } from '../inputs/periods';
import { caseOf } from '../inputs/study-case';
import type { Limits } from '../limits/limits';
import { MODEL_VERSION } from '../model-versions';
import type { FirmCapacity, FlexibleCapacity } from '../study-period';
import { coverageOf } from './coverage';
import {
  chanceWarnings,
  describeSupply,
  preExistingWarnings,
  riskAssumptions,
  sentencesOf,
  supplyWarnings,
} from './notes';
import { oversoldIn, oversoldWarnings } from './oversold';
import { productsOf } from './products';
import { setPointAdvice } from './set-point-advice';
import { upgradesFor } from './upgrades';

const MOST_LIMITS_LISTED = 20;

export interface PeriodOutcome extends Period<Limits> {
  firm: FirmCapacity;
  flexible: FlexibleCapacity;
  /** By case. */
  checks: StudyResult['check'][];
}

/** With dated cases, the figures at the top are those of the last period. */
export function resultOf(spec: StudySpec, outcomes: PeriodOutcome[]): StudyResult {
  const cases = outcomes.flatMap((it) => it.cases);
  const studies = cases.map(({ study }) => study);
  const periods = outcomes.map(figuresOf);
  const notes = outcomes.flatMap((outcome) =>
    outcome.cases.map((_, place) => notesOf(outcome, place)),
  );
  const checks = outcomes.flatMap((it) => it.checks);
  const oversold = cases.flatMap(oversoldIn).sort((one, other) => other.excessMw - one.excessMw);
  const { upgrades, advice } = upgradesFor(cases, outcomes[0].firm);
  const awards = outcomes.map(({ dates, cases, firm, flexible }) => ({
    dates,
    cases,
    firmMw: firm.mw,
    totalMw: flexible.mw,
  }));
  const profile = cases.length === 1 ? cases[0].study.hourly?.report : undefined;
  return {
    modelVersion: MODEL_VERSION,
    spec,
    ...periods[periods.length - 1],
    interruptionProbability: Math.max(...periods.map((it) => it.interruptionProbability)),
    ...overloadsIn(cases),
    islandingOutages: notes.flatMap((it) => it.islandingOutages),
    check: {
      limitsChecked: sum(checks.map((it) => it.limitsChecked)),
      worstExcessMw: Math.max(...checks.map((it) => it.worstExcessMw)),
    },
    assumptions: sentencesOf(
      studies,
      notes.map((it) => it.assumptions),
    ),
    warnings: [
      ...oversoldWarnings(oversold),
      ...sentencesOf(
        studies,
        notes.map((it) => it.warnings),
      ),
    ],
    products: productsOf(awards),
    ...(profile && { profile }),
    ...unlessEmpty({
      oversold: oversold.slice(0, MOST_LIMITS_LISTED),
      upgrades,
      advice: [...advice, ...setPointAdvice(outcomes[0].firm)],
      notStudied: notes.flatMap((it) => it.notStudied),
      periods: outcomes.flatMap(({ dates, cases }, place) =>
        dates
          ? {
              ...dates,
              cases: cases.map(({ study }) => ({ name: study.name! })),
              ...periods[place],
            }
          : [],
      ),
    }),
  };
}

function figuresOf({
  cases,
  firm,
  flexible,
}: PeriodOutcome): Omit<PeriodResult, 'from' | 'until' | 'cases'> {
  const { grid, siteBuses, requestMw } = cases[0].study;
  const sites = siteBuses.map((bus, site) => {
    const { number, name, baseKv } = grid.buses[bus];
    return {
      bus: number,
      ...(name ? { busName: name } : {}),
      ...(baseKv > 0 ? { baseKv } : {}),
      requestMw: rounded(requestMw[site], 6),
      firmMw: rounded(firm.mw[site]),
      flexibleMw: rounded(flexible.mw[site] - firm.mw[site]),
      firmExplanation: firm.explanations[site],
      flexibleExplanation: flexible.explanations[site],
    };
  });
  return {
    sites,
    totals: { firmMw: rounded(sum(firm.mw)), flexibleMw: rounded(sum(flexible.mw) - sum(firm.mw)) },
    comparison: firm.comparison,
    interruptionProbability: Math.max(
      ...cases.map((limits, i) => shareOfScenarios(limits, flexible.interruptions[i])),
    ),
    perLimitRisk: flexible.level,
    riskCurve: flexible.curve,
  };
}

function notesOf({ cases, firm, flexible }: PeriodOutcome, place: number) {
  const limits = cases[place];
  const { study, loading, outages, preExisting } = limits;
  const coverage = coverageOf(study, outages);
  return {
    ...coverage,
    assumptions: [
      describeSupply(study),
      ...loading.assumptions,
      ...coverage.assumptions,
      ...riskAssumptions(study, flexible.level),
    ],
    warnings: [
      ...supplyWarnings(study, firm.explanations),
      ...study.grid.warnings,
      ...loading.warnings,
      ...preExistingWarnings(study, preExisting.count),
      ...coverage.warnings,
      ...chanceWarnings(study, shareOfScenarios(limits, flexible.interruptions[place])),
      ...firm.warnings,
      ...flexible.warnings,
    ],
  };
}

function overloadsIn(cases: Limits[]) {
  const lists: Pick<StudyResult, 'preExistingCount' | 'preExisting' | 'preExistingInterfaces'> = {
    preExistingCount: sum(cases.map(({ preExisting }) => preExisting.count)),
    preExisting: [],
  };
  const worst = cases
    .flatMap((limits) => limits.preExisting.worstOverloads().map((it) => ({ ...it, limits })))
    .sort((one, other) => other.overloadMw - one.overloadMw);
  for (const { limits, row, overloadMw } of worst.slice(0, MOST_LIMITS_LISTED)) {
    const limit = limits.metering.describe(row);
    const overload = { overloadMw: rounded(overloadMw), ...caseOf(limits.study) };
    if (limit.kind === 'branch' || limit.kind === 'withdrawal')
      lists.preExisting.push({ limit, ...overload });
    else (lists.preExistingInterfaces ??= []).push({ limit, ...overload });
  }
  return lists;
}

function unlessEmpty<Lists extends Record<string, unknown[]>>(lists: Lists): Partial<Lists> {
  return Object.fromEntries(
    Object.entries(lists).filter(([, list]) => list.length > 0),
  ) as Partial<Lists>;
}
