import type { Equilibrium, Outcome, Verdict } from '@headroom/client-sdk';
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
  const hasBetter = check.bidders.some(({ betterBundle }) => betterBundle);
  const header = ['Bidder', 'Name', 'Verdict', 'Surplus', 'Best surplus'];
  const rows = check.bidders.map(({ bidder, verdict, surplus, bestSurplus, betterBundle }) => [
    bidder,
    names.get(bidder) ?? '',
    verdict,
    surplus ?? '',
    bestSurplus ?? '',
    ...(hasBetter ? [betterBundle ? productList(betterBundle) : ''] : []),
  ]);
  const lines = [
    table(hasBetter ? [...header, 'Would rather have'] : header, rows),
    `Equilibrium ${check.verdict}: ${MEANINGS[check.verdict]}.`,
  ];
  if (check.optimalValue !== undefined) {
    const { allocatedValue, optimalValue, lossBound } = check;
    lines.push(
      `Allocated value ${allocatedValue}, optimal value ${optimalValue}, loss bound ${lossBound}.`,
    );
  }
  if (check.restrictingRules.length > 0) {
    lines.push(
      `Rules in force that the paper's proof does not cover: ${check.restrictingRules.join(', ')}.`,
    );
  }
  return lines.join('\n');
}
