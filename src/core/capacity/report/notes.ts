import type { Explanation } from '@headroom/client-sdk';
import { someOf } from '../../files/plain-text';
import { interruptionsAllowed, type WithinRisk } from '../allocation/risk-search';
import type { StudyCase } from '../inputs/study-case';
import type { Limits } from '../limits/limits';
import { describeCurtailment } from './outlook';
import { describeLimit, percent } from './wording';

const WHOLE_FACTOR = 0.999;

/** How a study treats counterflow and risk, in words. `level` is the risk that each limit is held to. */
export function riskAssumptions({ spec, committed }: StudyCase, level: number): string[] {
  const risk = percent(committed.risk);
  return [
    spec.counterflow
      ? 'Counterflow is credited, so the limits hold only while every site draws all of its award.'
      : 'Counterflow earns no credit, so any draw between zero and the award is safe.',
    spec.riskScope === 'joint'
      ? `The risk of ${risk} is that of any interruption, and each limit is held to ${percent(level)}.`
      : `The risk of ${risk} applies to each limit by itself.`,
    describeCurtailment(spec.impactCutoff),
  ];
}

export function describeSupply({ grid, spec, siteBuses, plan }: StudyCase): string {
  if (plan) {
    return "New load is served in the plan's shares. Load deviations and lost generators are taken up in proportion to each generator's range.";
  }
  const references = new Set(
    siteBuses.flatMap((bus) => grid.islands[grid.islandOf[bus]].reference ?? []),
  );
  const source =
    spec.supply === 'generators'
      ? "the island's generators, in proportion to their greatest output"
      : `the reference bus (${someOf([...references].map((bus) => grid.buses[bus].number))})`;
  return `New load, load deviations and any imbalance are supplied by ${source}.`;
}

export function preExistingWarnings({ spec }: StudyCase, count: number): string[] {
  if (count === 0) return [];
  return [
    `${count} ${count === 1 ? 'limit is' : 'limits are'} already reached at ` +
      `worst-case load. Factors below ${percent(spec.impactCutoff)} are ignored there, and a site ` +
      'with a larger one gets no firm capacity.',
  ];
}

export function chanceWarnings({ spec, committed }: StudyCase, chance: number): string[] {
  if (chance <= committed.risk) return [];
  const bound =
    spec.riskScope === 'per-limit'
      ? 'the risk of each limit'
      : 'the risk sold, from commitments alone';
  return [`The chance of any interruption is ${percent(chance)}, above ${bound}.`];
}

/** The reference bus is often one power station, whose own line was never meant to feed a grid. */
export function supplyWarnings(
  { grid, spec, plan, name }: StudyCase,
  firm: Explanation[],
): string[] {
  if (spec.supply !== 'reference' || plan) return [];
  const references = grid.islands
    .flatMap(({ reference }) => reference ?? [])
    .map((bus) => grid.buses[bus].number);
  const choke = firm
    .flatMap(({ limits }) => limits)
    .filter((it) => it.case === name)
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

/** Why less is sold than each limit allows. */
export function whyHeldBack(cases: Limits[], { soldShare, allocation }: WithinRisk): string {
  const { risk } = cases[0].study.committed;
  if (allocation.problem.kind === 'firm') {
    return (
      `Firm capacity is held to ${percent(soldShare)} of what each limit allows, so that earlier ` +
      'buyers of flexible capacity keep their risk.'
    );
  }
  const unprovable = cases.find((limits) => interruptionsAllowed(limits) < 0);
  return unprovable
    ? `No flexible capacity: ${unprovable.loading.counting.count} scenarios are too few to show a risk of ${percent(risk)} ` +
        `with 95% confidence. That takes about ${Math.ceil(3 / risk)}.`
    : `Flexible capacity is held to ${percent(soldShare)} of what each limit allows, to keep the ` +
        `chance of any interruption within ${percent(risk)}. More scenarios may release more.`;
}

/** A sentence that holds in every case is said once. Any other starts with the names of its cases. */
export function sentencesOf(cases: StudyCase[], byCase: string[][]): string[] {
  return [...new Set(byCase.flat())].map((sentence) => {
    const names = cases
      .filter((_, place) => byCase[place].includes(sentence))
      .map(({ name }) => name);
    return names.length === cases.length ? sentence : `${names.join(', ')}: ${sentence}`;
  });
}
