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

/** Why each site got what it did. What a MW of rating would buy is found by solving again with it. */
export async function explain(
  limits: Limits,
  allocator: Allocator,
  allocation: Allocation,
  kind: Product['kind'],
): Promise<Explanation[]> {
  const { question, mw, binding } = allocation;
  const { requestMw } = limits.study;
  const isMet = (site: number, givenMw: Float64Array) =>
    requestMw[site] - givenMw[site] < NEGLIGIBLE_MW;
  const rowsBySite = [...mw.keys()].map((site) =>
    isMet(site, mw) ? [] : mostTelling(binding, site),
  );

  const gainsByMeter = new Map<number, Float64Array>();
  for (const relievedMeter of new Set(rowsBySite.flat().map(({ row }) => meterOf(row.side)))) {
    const relieved = await allocator.explore({ ...question, relievedMeter }, allocation);
    gainsByMeter.set(
      relievedMeter,
      relieved.mw.map((givenMw, site) => givenMw - mw[site]),
    );
  }

  return rowsBySite.map((rows, site) => {
    const shown = rows.map(({ row, factors }) => {
      const gainsMw = gainsByMeter.get(meterOf(row.side))!;
      return {
        limit: limits.ratings.describe(row),
        factor: Number(factors[site].toPrecision(6)),
        preExisting: limits.preExisting.has(row),
        siteGainMw: rounded(gainsMw[site]),
        totalGainMw: rounded(sum(gainsMw)),
      };
    });
    const getsNothing = mw[site] - question.floorMw[site] < NEGLIGIBLE_MW;
    const reason =
      shown.length > 0
        ? whyLimited(shown[0], kind, getsNothing, rows[0].isFull)
        : whyUnlimited(kind, getsNothing);
    return { reason, limits: shown };
  });
}

/** The rows that hold a site back most, one for each branch. Rows with no room at all come first. */
function mostTelling(binding: BindingRow[], site: number): BindingRow[] {
  const pressing = binding.filter(({ factors }) => factors[site] > 0);
  const full = pressing.filter(({ pressure }) => pressure === Infinity);
  const hold = ({ factors, pressure }: BindingRow) =>
    factors[site] * (full.length > 0 ? 1 : pressure);
  const ranked = (full.length > 0 ? full : pressing).sort((one, other) => hold(other) - hold(one));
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
  const { limit, factor, preExisting, siteGainMw, totalGainMw } = main;
  const name = `${describeLimit(limit)}, rated ${limit.ratingMw} MW`;
  const share = `Each MW drawn here adds ${Number(factor.toPrecision(3))} MW to it.`;
  let gain = `One more MW of rating would add ${siteGainMw} MW here and ${totalGainMw} MW in all.`;
  if (siteGainMw < 0) {
    gain = `One more MW of rating would add ${totalGainMw} MW in all, but take ${-siteGainMw} MW from here.`;
  } else if (siteGainMw === 0 && totalGainMw === 0) {
    const cause = isFull ? '' : ', as another limit is just as tight';
    gain = `One more MW of rating would change nothing${cause}.`;
  }
  if (!getsNothing) return `Limited by ${name}. ${share} ${gain}`;
  let cause = 'is taken up by sites that make better use of it';
  if (isFull && !preExisting) cause = 'has no room beyond the firm capacity';
  if (isFull && preExisting) {
    cause = `is already full ${kind === 'firm' ? 'at worst-case load' : 'at this level of risk'}`;
  }
  return `No ${kind} capacity: ${name}, ${cause}. ${share} ${gain}`;
}
