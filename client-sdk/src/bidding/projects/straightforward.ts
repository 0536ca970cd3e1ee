import { formatMoney, MAX_AMOUNT, parseMoney, type Hundredths } from '../../money';
import type {
  Offer,
  Project,
  ProjectAnswer,
  ProjectBid,
  ProjectValuationInput,
  ProjectValuesInput,
} from '../../wire';
import { sumAmounts, toKw } from '../quantities';
import { peakParts } from './options';
import {
  highestBids,
  projectSituationOf,
  type ProjectBidderView,
  type ProjectSituation,
} from './standing';

/** What each of a project's options is worth. Rates apply to its peak, and the value is rounded down to a hundredth. */
export function optionValues(
  { options }: Pick<Project, 'options'>,
  stated: ProjectValuesInput,
  offers: readonly Offer[],
): Hundredths[] {
  if ('values' in stated) return stated.values.map(parseMoney);
  const rates = {
    firm: parseMoney(stated.valuePerMw),
    flexible: parseMoney(stated.flexibleValuePerMw ?? stated.valuePerMw),
  };
  return options.map(({ parts }) => {
    const worth = peakParts(parts, offers).map(
      ({ offer, mw }) => rates[offers[offer - 1].kind] * BigInt(toKw(mw)),
    );
    return sumAmounts(worth) / 1000n;
  });
}

/**
 * A winning project waits. A losing one bids the minimum on each option whose surplus there is
 * positive and less than one increment below its best. A budget goes to the projects in their order.
 * @example
 * const { bids } = straightforwardProjectAnswer(snapshot, { projects: [{ valuePerMw: 90_000 }] });
 */
export function straightforwardProjectAnswer(
  snapshot: ProjectBidderView,
  valuation: ProjectValuationInput,
): ProjectAnswer {
  const situation = projectSituationOf(snapshot);
  const { projects } = situation;
  if (valuation.projects.length !== projects.length) {
    throw new RangeError(
      `The valuation covers ${valuation.projects.length} projects, but the bidder has ${projects.length}`,
    );
  }
  const values = projects.map((project, place) => {
    const stated = optionValues(project, valuation.projects[place], snapshot.offers);
    if (stated.length === project.options.length) return stated;
    throw new RangeError(
      `The valuation has ${stated.length} values for project ${project.project}, which has ${project.options.length} options`,
    );
  });
  return bidOnProjects(situation, values);
}

/** `values[p][o]` is the worth of option o+1 of project p+1. */
export function bidOnProjects(
  { projects, budget }: ProjectSituation,
  values: readonly (readonly Hundredths[])[],
): ProjectAnswer {
  const highest = highestBids(projects);
  let commitment = sumAmounts(highest);
  const bids = projects.flatMap((standing, place): ProjectBid[] => {
    if (standing.winningOption !== null || !standing.mayBid) return [];
    const onOthers = commitment - highest[place];
    const most = budget === null ? MAX_AMOUNT : budget - onOthers;
    const gainful = standing.options
      .map(({ option, minimumBid }) => {
        const amount = parseMoney(minimumBid);
        return { option, amount, surplus: values[place][option - 1] - amount };
      })
      .filter(({ amount, surplus }) => surplus > 0n && amount <= most && amount <= MAX_AMOUNT);
    const best = greatest(gainful.map(({ surplus }) => surplus));
    const chosen = gainful.filter(({ surplus }) => best - surplus < parseMoney(standing.increment));
    commitment = onOthers + greatest([highest[place], ...chosen.map(({ amount }) => amount)]);
    return chosen.map(({ option, amount }) => ({
      project: standing.project,
      option,
      amount: formatMoney(amount),
    }));
  });
  return { bids };
}

function greatest(amounts: Hundredths[]): Hundredths {
  return amounts.reduce((most, amount) => (amount > most ? amount : most), 0n);
}
