import type { NotStudied, StudyResult } from '@headroom/client-sdk';
import { someOf } from '../../files/plain-text';
import { rounded, sum } from '../../grid/figures';
import { caseOf, type StudyCase } from '../inputs/study-case';
import type { OutageFactors } from '../limits/outage-factors';
import { percent } from './wording';

const NO_SOLUTION =
  'The power flow has no solution after it: the supply is lost, or reactances cancel. Any generation ' +
  'that it loses still counts in the generation limit.';

/** What a study or a map covers in one case, and what it leaves out. */
export interface Coverage {
  islandingOutages: StudyResult['islandingOutages'];
  notStudied: NotStudied[];
  assumptions: string[];
  warnings: string[];
}

export function coverageOf(study: StudyCase, outages: OutageFactors): Coverage {
  const { spec, grid, siteBuses, contingencies, islanding, unstudiedEvents, monitoring } = study;
  const numberOf = (bus: number) => grid.buses[bus].number;
  const islandingOutages = islanding.map(({ branch, isCutOff }) => ({
    branch: grid.branches[branch].ref,
    sitesCutOff: siteBuses.filter(isCutOff).map(numberOf),
    ...caseOf(study),
  }));
  const unsolvable = outages.unsolvable.map((it) => contingencies[it]);
  const notStudied = [
    ...(spec.notStudied ?? []),
    ...unstudiedEvents.map(({ name, reason }) => ({ name, reason })),
    ...unsolvable.flatMap(({ name }) =>
      name === undefined
        ? []
        : {
            name,
            reason: NO_SOLUTION,
          },
    ),
  ].map((it) => ({ ...it, ...caseOf(study) }));

  const warnings = [...monitoring.warnings];
  const warn = (sentence: string, items: (string | number)[]) => {
    if (items.length > 0) warnings.push(`${sentence}: ${someOf([...new Set(items)])}.`);
  };
  warn(
    'One outage can cut off these sites, whatever their capacity',
    islandingOutages.flatMap((it) => it.sitesCutOff),
  );
  const darkened = new Set([
    ...unstudiedEvents.flatMap((it) => it.cutOff),
    ...contingencies.flatMap((it) => it.buses),
  ]);
  warn(
    'A listed event can cut off these sites, whatever their capacity',
    siteBuses.filter((bus) => darkened.has(bus)).map(numberOf),
  );
  warn(
    'Reactances cancel without these branches, so their outages were not studied',
    unsolvable.flatMap(({ name, branches }) =>
      name === undefined ? grid.branches[branches[0]].ref.number : [],
    ),
  );
  warn(
    'These listed events and statements were not studied',
    notStudied.map(({ name }) => name),
  );

  const assumptions = [
    describeSecurity(study, outages, notStudied.length),
    ...monitoring.assumptions,
    spec.generationLimit
      ? "An island's load stays within the greatest output of its generators in service."
      : 'There is no generation limit: the supply is taken to cover any load.',
    ...describeCommitments(study),
  ];
  return { islandingOutages, notStudied, assumptions, warnings };
}

function describeSecurity(
  { contingencies, islanding }: StudyCase,
  { studied }: OutageFactors,
  unstudiedCount: number,
): string {
  const eventCount = studied.filter((it) => contingencies[it].name !== undefined).length;
  const outageCount = studied.length - eventCount;
  const sentences = [
    outageCount + islanding.length > 0 &&
      `Single-branch outages studied, on emergency ratings: ${outageCount}.`,
    islanding.length > 0 && `Left out, as they would split an island: ${islanding.length}.`,
    eventCount > 0 && `Listed events studied, on emergency ratings: ${eventCount}.`,
    studied.length + islanding.length === 0 && 'No outages are studied.',
    unstudiedCount > 0 && `Listed and not studied: ${unstudiedCount}.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

function describeCommitments({ committed, spec }: StudyCase): string[] {
  const [firmMw, flexibleMw] = [committed.firmMw, committed.flexibleMw].map((it) =>
    rounded(sum(it.values())),
  );
  if (firmMw + flexibleMw === 0) return [];
  const risk =
    committed.risk < spec.risk ? ` The least risk sold, ${percent(committed.risk)}, applies.` : '';
  return [
    `Room is kept for commitments of ${firmMw} MW firm and ${flexibleMw} MW flexible.${risk}`,
  ];
}
