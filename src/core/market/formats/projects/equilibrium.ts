import {
  type BidderCheck,
  canonicalJson,
  type Equilibrium,
  formatMoney,
  type Hundredths,
  parseMoney,
  type ProjectFormat,
  projectsAfter,
  type ProjectStanding,
  sumAmounts,
} from '@headroom/client-sdk';
import { searchWinners, TOLERANCE, totalOf, type Packing } from '../../../solver/packing';
import type { CheckInput } from '../format';
import { ownRows } from '../own-rows';
import { overallVerdict } from '../verdict';
import type { ProjectAuction } from './book';
import { isWinning, packagesOf, ranked, winningPlaces, type OptionPackage } from './packages';

export interface CheckTerms {
  packing: Packing;
  /** Only what was declared is read from them. Bids and minimum bids come from the round. */
  projects: ProjectStanding[];
  bidders: { name: string; declarations?: number }[];
}

export function checkTerms({ book: { packing, projects }, bidders }: ProjectAuction): CheckTerms {
  return {
    packing,
    projects,
    bidders: bidders.map(({ name, declarations }) => ({ name, declarations })),
  };
}

/** Whether every project is content with what it has after this round, at its minimum bids. */
export async function checkEquilibrium(
  input: CheckInput<ProjectFormat, CheckTerms>,
): Promise<Equilibrium> {
  const { round, restrictingRules } = input;
  const terms = input.terms!;
  // The winners go in as bids, so that each winning option's highest bid is this round's price.
  const projects = projectsAfter(terms.projects, { ...round, bids: round.winners });
  const values = terms.bidders.map(({ declarations }, place) => {
    if (ownRows(projects, place + 1).length === 0) return [];
    const valuation = input.valuations[place];
    if (!valuation || valuation.declaration !== declarations) return null;
    return valuation.projects.map((project) => project.values.map(parseMoney));
  });

  const removed = new Set(input.removed);
  const bidders = values.flatMap((own, place): BidderCheck | [] => {
    const bidder = place + 1;
    if (removed.has(bidder)) return [];
    return own
      ? { bidder, ...contentment(ownRows(projects, bidder), own) }
      : { bidder, verdict: 'unverifiable' };
  });
  const check: Equilibrium = {
    round: round.round,
    isFinal: round.endsAuction,
    verdict: overallVerdict(bidders),
    bidders,
    unsoldAtPositivePrice: [],
    restrictingRules,
  };
  if (!round.endsAuction || values.includes(null)) return check;

  const atValues = packagesOf(
    projects,
    ({ option }, { bidder, project }) => values[bidder - 1]![project - 1][option - 1],
  );
  const atMinimum = packagesOf(projects, ({ minimumBid }) => parseMoney(minimumBid));
  const optimum = await bestOf(terms, atValues);
  const paid = sumAmounts(round.winners.map(({ amount }) => parseMoney(amount)));
  return {
    ...check,
    allocatedValue: formatMoney(totalOf(atValues.filter(isWinning))),
    optimalValue: formatMoney(optimum.total),
    ...(optimum.bound > optimum.total && { optimalValueBound: formatMoney(optimum.bound) }),
    lossBound: formatMoney((await bestOf(terms, atMinimum)).bound - paid),
  };
}

/** Neither check's optimum beats the other's bound, the loss bounds are close, and all else is equal. */
export function areChecksAlike(recorded: Equilibrium, repeated: Equilibrium): boolean {
  const [a, b] = [recorded, repeated].map((check) => {
    const { optimalValue = 0, optimalValueBound = optimalValue, lossBound = 0, ...exact } = check;
    const [best, most, loss] = [optimalValue, optimalValueBound, lossBound].map(parseMoney);
    return { exact: canonicalJson(exact), best, most, loss };
  });
  const slack = TOLERANCE.final * Number(b.best + b.loss);
  const isClose = (x: Hundredths, y: Hundredths) => Math.abs(Number(x - y)) <= slack;
  return (
    a.exact === b.exact &&
    a.best <= b.most &&
    b.best <= a.most &&
    isClose(a.best, b.best) &&
    isClose(a.loss, b.loss)
  );
}

/** The greatest total that fits, searched for from the winners. */
export function bestOf(
  { packing, bidders }: Omit<CheckTerms, 'projects'>,
  packages: OptionPackage[],
) {
  const ranking = { seed: '', bidderNames: bidders.map(({ name }) => name) };
  return searchWinners(packing, ranked(packages, ranking), {
    standing: winningPlaces(packages),
    effort: 'final',
  });
}

/** A project may do without what it is winning here, which it cannot do when it bids. */
function contentment(
  projects: ProjectStanding[],
  values: Hundredths[][],
): Omit<BidderCheck, 'bidder'> {
  let [surplus, bestSurplus] = [0n, 0n];
  const betterOptions: BidderCheck['betterOptions'] = [];
  for (const { project, options, winningOption } of projects) {
    const gain = (option: number, price: string) =>
      values[project - 1][option - 1] - parseMoney(price);
    const own =
      winningOption === null ? 0n : gain(winningOption, options[winningOption - 1].highestBid!);
    const best = [
      { option: null, gives: 0n },
      ...options.map(({ option, minimumBid }) => ({ option, gives: gain(option, minimumBid) })),
    ].reduce((most, choice) => (choice.gives > most.gives ? choice : most));
    if (best.gives > own) betterOptions.push({ project, option: best.option });
    surplus += own;
    bestSurplus += best.gives > own ? best.gives : own;
  }
  const figures = { surplus: formatMoney(surplus), bestSurplus: formatMoney(bestSurplus) };
  return betterOptions.length === 0
    ? { verdict: 'holds', ...figures }
    : { verdict: 'fails', ...figures, betterOptions };
}
