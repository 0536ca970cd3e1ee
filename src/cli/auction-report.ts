import {
  type AnySnapshot,
  type BidderCheck,
  type Equilibrium,
  isProjectSnapshot,
  type Outcome,
  type Verdict,
} from '@headroom/client-sdk';
import { awardsTable } from './project-report';
import { table } from './terminal';

const MAX_PRODUCTS_LISTED = 12;

const MEANINGS: Record<Verdict, string> = {
  holds: 'no bidder would rather have another bundle at its prices',
  fails: 'a bidder would rather have another bundle at its prices',
  unverifiable: 'nothing fails, but not every valuation is known',
};

function productList(products: number[]): string {
  if (products.length === 0) return 'none';
  const unlisted = products.length - MAX_PRODUCTS_LISTED;
  const listed = products.slice(0, MAX_PRODUCTS_LISTED).join(', ');
  return unlisted > 0 ? `${listed} and ${unlisted} more` : listed;
}

function preferred({ betterBundle, betterOptions = [] }: Partial<BidderCheck>): string {
  if (betterBundle) return productList(betterBundle);
  return betterOptions
    .map(
      ({ project, option }) => `${option ? `option ${option}` : 'nothing'} for project ${project}`,
    )
    .join(', ');
}

/** The awards of an auction that has ended, in either format. */
export function awardsOf(last: AnySnapshot): string {
  return isProjectSnapshot(last)
    ? awardsTable(last.outcome!, last.offers)
    : outcomeTable(last.outcome!);
}

export function outcomeTable({ bidders, unsold, revenue }: Outcome): string {
  const hasCharges = bidders.some(({ withdrawalCharges }) => withdrawalCharges.length > 0);
  const header = ['Bidder', 'Name', 'Products', 'MW', 'Payment'];
  const rows = bidders.map(({ bidder, name, awards, awardedMw, payment, totalDue }) => [
    bidder,
    name,
    productList(awards.map(({ product }) => product)),
    awardedMw.toFixed(3),
    payment,
    ...(hasCharges ? [totalDue] : []),
  ]);
  return [
    table(hasCharges ? [...header, 'With withdrawal charges'] : header, rows),
    `Revenue: ${revenue}. Unsold products: ${productList(unsold)}.`,
  ].join('\n');
}

export function equilibriumTable(
  check: Equilibrium,
  bidders: { number: number; name: string }[],
): string {
  const names = new Map(bidders.map(({ number, name }) => [number, name]));
  const hasBetter = check.bidders.some((row) => row.betterBundle ?? row.betterOptions);
  const header = ['Bidder', 'Name', 'Verdict', 'Surplus', 'Best surplus'];
  const rows = check.bidders.map(({ bidder, verdict, surplus, bestSurplus, ...better }) => [
    bidder,
    names.get(bidder) ?? '',
    verdict,
    surplus ?? '',
    bestSurplus ?? '',
    ...(hasBetter ? [preferred(better)] : []),
  ]);
  const lines = [
    table(hasBetter ? [...header, 'Would rather have'] : header, rows),
    `Equilibrium ${check.verdict}: ${MEANINGS[check.verdict]}.`,
  ];
  if (check.optimalValue !== undefined) {
    const { allocatedValue, optimalValue, optimalValueBound, lossBound } = check;
    const doubt = optimalValueBound ? ` (the best found: it is at most ${optimalValueBound})` : '';
    lines.push(
      `Allocated value ${allocatedValue}, optimal value ${optimalValue}${doubt}, loss bound ${lossBound}.`,
    );
  }
  if (check.restrictingRules.length > 0) {
    lines.push(
      `Rules in force that the paper's proof does not cover: ${check.restrictingRules.join(', ')}.`,
    );
  }
  return lines.join('\n');
}
