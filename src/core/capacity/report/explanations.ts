import type { BindingLimit, Explanation, Product } from '@headroom/client-sdk';
import { rounded, sum } from '../../grid/figures';
import type { Allocation, Allocator, BindingRow } from '../allocation/allocator';
import type { Limits } from '../limits/limits';
import { meterOf } from '../limits/row';
import { describeLimit } from './wording';

const MOST_LIMITS_SHOWN = 3;
/** A limit that holds a site back less than this share as much as its main one does is not shown. */
const LEAST_SHARE_SHOWN = 0.05;
/** Less than this rounds to nothing. */
export const NEGLIGIBLE_MW = 0.0005;

type Gain = Pick<BindingLimit, 'siteGainMw' | 'totalGainMw'>;

/** Why each site got what it did. What a MW of rating would buy is found by solving again with it. */
export async function explain(
  limits: Limits,
  allocator: Allocator,
  allocation: Allocation,
  kind: Product['kind'],
): Promise<Explanation[]> {
  const { problem, mw, binding } = allocation;
  const { requestMw } = limits.study;
  const isMet = (site: number, givenMw: Float64Array) =>
    requestMw[site] - givenMw[site] < NEGLIGIBLE_MW;
  const rowsBySite = [...mw.keys()].map((site) =>
    isMet(site, mw) ? [] : mostTelling(binding, site),
  );

  const gainsByMeters = new Map<string, Float64Array>();
  async function gainAt(site: number, relievedMeters: number[]): Promise<Gain> {
    const key = relievedMeters.join();
    let gainsMw = gainsByMeters.get(key);
    if (!gainsMw) {
      const relieved = await allocator.explore({ ...problem, relievedMeters }, allocation);
      gainsMw = relieved.mw.map((givenMw, each) => givenMw - mw[each]);
      gainsByMeters.set(key, gainsMw);
    }
    return { siteGainMw: rounded(gainsMw[site]), totalGainMw: rounded(sum(gainsMw)) };
  }

  const explanations: Explanation[] = [];
  for (const [site, rows] of rowsBySite.entries()) {
    const getsNothing = mw[site] - problem.floorMw[site] < NEGLIGIBLE_MW;
    if (rows.length === 0) {
      explanations.push({ reason: whyUnlimited(kind, getsNothing), limits: [] });
      continue;
    }
    const ranked = [];
    for (const row of rows)
      ranked.push({ ...row, gain: await gainAt(site, [meterOf(row.row.side)]) });
    // A limit whose raising would help the site leads one whose raising would not.
    ranked.sort(
      (one, other) => Number(other.gain.siteGainMw > 0) - Number(one.gain.siteGainMw > 0),
    );
    const shown = ranked.map(({ row, factors, gain }) => ({
      limit: limits.ratings.describe(row),
      factor: Number(factors[site].toPrecision(6)),
      preExisting: limits.preExisting.has(row),
      ...gain,
    }));

    const [{ row, isFull, gain: alone }] = ranked;
    // Twin circuits bind together, so raising one alone buys nothing.
    const circuits = isNothing(alone) ? circuitsBeside(limits, meterOf(row.side)) : [];
    const gain = circuits.length > 1 ? await gainAt(site, circuits) : alone;
    const reason = `${whyLimited(shown[0], kind, getsNothing, isFull)} ${describeGain(gain, circuits.length, isFull)}`;
    explanations.push({ reason, limits: shown });
  }
  return explanations;
}

function isNothing({ siteGainMw, totalGainMw }: Gain): boolean {
  return siteGainMw === 0 && totalGainMw === 0;
}

/** Every branch between the same two buses, itself included. None for a withdrawal limit. */
function circuitsBeside({ study: { grid } }: Limits, meter: number): number[] {
  const { from, to } = grid.branches[meter] ?? {};
  const isEnd = (bus: number) => bus === from || bus === to;
  return grid.branches.flatMap((branch, place) =>
    isEnd(branch.from) && isEnd(branch.to) ? place : [],
  );
}

function describeGain(gain: Gain, circuitCount: number, isFull: boolean): string {
  if (isNothing(gain)) {
    return `One more MW of rating would change nothing${isFull ? '' : ', as another limit is just as tight'}.`;
  }
  const { siteGainMw, totalGainMw } = gain;
  const more = `One more MW of rating${circuitCount > 1 ? ` on each of the ${circuitCount} parallel circuits` : ''}`;
  return siteGainMw < 0
    ? `${more} would add ${totalGainMw} MW in all, but take ${-siteGainMw} MW from here.`
    : `${more} would add ${siteGainMw} MW here and ${totalGainMw} MW in all.`;
}

/** The rows that hold a site back most, one for each branch. Rows with no room at all come first. */
function mostTelling(binding: BindingRow[], site: number): BindingRow[] {
  const loaded = binding.filter(({ factors }) => factors[site] > 0);
  const full = loaded.filter(({ shadowPrice }) => shadowPrice === Infinity);
  const hold = ({ factors, shadowPrice }: BindingRow) =>
    factors[site] * (full.length > 0 ? 1 : shadowPrice);
  const ranked = (full.length > 0 ? full : loaded).sort((one, other) => hold(other) - hold(one));
  const meters = ranked.map(({ row }) => meterOf(row.side));
  return ranked
    .filter(
      (it, i) => hold(it) >= LEAST_SHARE_SHOWN * hold(ranked[0]) && meters.indexOf(meters[i]) === i,
    )
    .slice(0, MOST_LIMITS_SHOWN);
}

function whyUnlimited(kind: Product['kind'], getsNothing: boolean): string {
  if (kind === 'firm') return 'The request is met in full.';
  return getsNothing
    ? 'Firm capacity already meets the request.'
    : 'Firm and flexible capacity together meet the request.';
}

function whyLimited(
  main: BindingLimit,
  kind: Product['kind'],
  getsNothing: boolean,
  isFull: boolean,
): string {
  const { limit, factor, preExisting } = main;
  const name = `${describeLimit(limit)}, rated ${limit.ratingMw} MW`;
  const share = `Each MW drawn here adds ${Number(factor.toPrecision(3))} MW to it.`;
  if (!getsNothing) return `Limited by ${name}. ${share}`;
  let cause = 'is taken up by sites that make better use of it';
  if (isFull && !preExisting) cause = 'has no room beyond the firm capacity';
  if (isFull && preExisting) {
    cause = `is already full ${kind === 'firm' ? 'at worst-case load' : 'at this level of risk'}`;
  }
  return `No ${kind} capacity: ${name}, ${cause}. ${share}`;
}
