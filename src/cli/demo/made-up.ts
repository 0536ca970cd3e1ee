import { formatMoney, parseMoney } from '@headroom/client-sdk';
import type { Money, Product, StudySpecInput, Valuation } from '@headroom/client-sdk';
import { invalid } from '../../core/common/refusal';
import { buildGrid, isLive } from '../../core/grid/grid';
import type { Bus, Network } from '../../core/grid/network';
import { rehearsalValuation, type AuctionFile } from '../../core/market';
import { completeRules } from '../../core/market/lifecycle/rules';

/** As in the paper, where three sites ask for 5% of the system's load each. */
const SITE_COUNT = 3;
const REQUESTED_SHARE_OF_LOAD = 0.15;
const SPREAD_SITE_COUNT = 12;
const LEAST_REQUEST_MW = 0.1;

const RESERVE_PER_MW = { firm: 20_000, flexible: 10_000 };
/** One increment serves products of every size, so it is set by the largest. */
const INCREMENT_PER_LARGEST_MW = 1000;

/**
 * Requests for a network that came with none. On many real networks the largest loads lie behind a
 * line that is already over its limit, so two more choices follow: sites all over the network, and
 * last the reference buses, which no line limits.
 */
export function madeUpSpecs(network: Network): StudySpecInput[] {
  const grid = buildGrid(network);
  const live = grid.buses.filter((_, bus) => isLive(grid, bus));
  if (live.length === 0) throw invalid('The network has no reference bus and no generator');
  const byLoad = live.toSorted((one, other) => other.loadMw - one.loadMw);
  const stride = Math.ceil(byLoad.length / SPREAD_SITE_COUNT);
  const references = grid.islands.flatMap(({ reference }) =>
    reference === null ? [] : grid.buses[reference],
  );

  const loadMw = live.reduce((total, bus) => total + bus.loadMw, 0);
  const requestsAt = (sites: Bus[]) => {
    const shareMw = (REQUESTED_SHARE_OF_LOAD * loadMw) / sites.length;
    const mw = Math.max(LEAST_REQUEST_MW, Number(shareMw.toFixed(1)));
    return { requests: sites.map(({ number }) => ({ bus: number, mw })) };
  };
  return [
    byLoad.slice(0, SITE_COUNT),
    byLoad.filter((_, rank) => rank % stride === 0),
    references.slice(0, SITE_COUNT),
  ].map(requestsAt);
}

const wholeMoney = (amount: number): Money => `${Math.ceil(amount)}.00`;

/** One bidder of each class, with values that make for a few dozen rounds at most. */
export function madeUpAuction(studied: Product[]): AuctionFile {
  const products = studied.map((product) => ({
    ...product,
    reserve: wholeMoney(product.mw * RESERVE_PER_MW[product.kind]),
  }));
  const largestMw = Math.max(...products.map(({ mw }) => mw));
  const rules = completeRules({
    increment: wholeMoney(Math.ceil(largestMw) * INCREMENT_PER_LARGEST_MW),
  });
  const valuesOf = (bidder: number) => {
    const valuation = rehearsalValuation(products, rules, bidder, 'demo');
    return valuation.class === 'symmetric' ? valuation.totals : valuation.values;
  };
  const valuations: Valuation[] = [
    { class: 'additive', values: valuesOf(1) },
    { class: 'symmetric', totals: totalsOfBest(valuesOf(2)) },
    { class: 'unit', values: valuesOf(3) },
    { class: 'k-demand', k: Math.ceil(products.length / 2), values: valuesOf(4) },
  ];
  const bidders = valuations.map((valuation, i) => ({ name: `Bidder ${'ABCD'[i]}`, valuation }));
  const reserves = products.map(({ number, reserve }) => ({ product: number, amount: reserve }));
  return { name: 'Demo auction', currency: 'USD', rules, reserves, bidders };
}

/** The sums of the best one, two, ... values, which are concave. */
function totalsOfBest(values: Money[]): Money[] {
  let total = 0n;
  return values
    .map(parseMoney)
    .sort((one, other) => Number(other - one))
    .map((value) => formatMoney((total += value)));
}
