import type { Binding, Explanation } from '@headroom/client-sdk';
import { describeInterval } from '../../files/tables/load-profile';
import { rounded, sum } from '../../grid/figures';
import { NEGLIGIBLE_MW } from '../allocation/allocator';
import type { BindingRow, Problem, Relief } from '../allocation/problem';
import { caseOf } from '../inputs/study-case';
import type { Limits } from '../limits/limits';
import { meterOf } from '../limits/row';
import { WHOLE_MW } from './products';
import { describeLimit, inCase } from './wording';

const MOST_LIMITS_SHOWN = 3;
/** A limit that holds a site back less than this share as much as its main one does is not shown. */
const LEAST_SHARE_SHOWN = 0.05;

type Gain = Pick<Binding, 'siteGainMw' | 'totalGainMw'>;

/** An allocation to explain. */
export interface Explained extends Pick<Problem, 'kind' | 'floorMw'> {
  requestMw: Float64Array;
  mw: Float64Array;
  binding: BindingRow[];
  /** Solves again with some ratings 1 MW higher. */
  solveWith(relief: Relief): Promise<Float64Array>;
}

/** Why each site got what it did. What a MW of rating would buy is found by solving again with it. */
export async function explain(subject: Explained): Promise<Explanation[]> {
  const { kind, requestMw, floorMw, mw, binding } = subject;
  const gains = new Map<string, Float64Array>();
  async function gainAt(site: number, relief: Relief): Promise<Gain> {
    const key = `${relief.limits.study.name}:${relief.meters.join()}`;
    let gainsMw = gains.get(key);
    if (!gainsMw) {
      gainsMw = (await subject.solveWith(relief)).map((givenMw, each) => givenMw - mw[each]);
      gains.set(key, gainsMw);
    }
    return { siteGainMw: rounded(gainsMw[site]), totalGainMw: rounded(sum(gainsMw)) };
  }

  const explanations: Explanation[] = [];
  for (const site of mw.keys()) {
    const getsNothing = mw[site] - (kind === 'firm' ? 0 : floorMw[site]) < NEGLIGIBLE_MW;
    // A firm request that is short by any amount makes a smaller product, and so needs its reason.
    const isMet = requestMw[site] - mw[site] < (kind === 'firm' ? WHOLE_MW : NEGLIGIBLE_MW);
    const rows = isMet ? [] : mostTelling(binding, site);
    if (rows.length === 0) {
      explanations.push({ reason: whyUnlimited(kind, getsNothing), limits: [] });
      continue;
    }
    const ranked = [];
    for (const it of rows) {
      ranked.push({
        ...it,
        gain: await gainAt(site, { limits: it.limits, meters: [meterOf(it.row.side)] }),
      });
    }
    // A limit whose raising would help the site leads one whose raising would not.
    ranked.sort(
      (one, other) => Number(other.gain.siteGainMw > 0) - Number(one.gain.siteGainMw > 0),
    );

    const [main] = ranked;
    // Twin circuits bind together, so raising one alone buys nothing.
    const meters = isNothing(main.gain) ? circuitsBeside(main.limits, meterOf(main.row.side)) : [];
    const gain =
      meters.length > 1 ? await gainAt(site, { limits: main.limits, meters }) : main.gain;
    const reason = `${whyLimited(main, site, kind, getsNothing)} ${describeGain(main, gain, meters.length)}`;
    const worstInterval =
      kind === 'firm' ? main.limits.loading.worstInterval?.(main.row) : undefined;
    const when = worstInterval && {
      reason: `${reason} Its worst case is from ${describeInterval(worstInterval)}.`,
      worstInterval,
    };
    explanations.push({ reason, ...listed(ranked, site), ...when });
  }
  return explanations;
}

function listed(rows: (BindingRow & { gain: Gain })[], site: number): Omit<Explanation, 'reason'> {
  const lists: Omit<Explanation, 'reason'> = { limits: [] };
  for (const { limits, row, factors, gain } of rows) {
    const limit = limits.metering.describe(row);
    const binding = {
      factor: Number(factors[site].toPrecision(6)),
      preExisting: limits.preExisting.has(row),
      ...gain,
      ...caseOf(limits.study),
    };
    if (limit.kind === 'branch' || limit.kind === 'withdrawal')
      lists.limits.push({ limit, ...binding });
    else (lists.systemLimits ??= []).push({ limit, ...binding });
  }
  return lists;
}

function isNothing({ siteGainMw, totalGainMw }: Gain): boolean {
  return siteGainMw === 0 && totalGainMw === 0;
}

/** Every branch between the same two buses, itself included. None for any other meter. */
function circuitsBeside({ study: { grid } }: Limits, meter: number): number[] {
  const { from, to } = grid.branches[meter] ?? {};
  const isEnd = (bus: number) => bus === from || bus === to;
  return grid.branches.flatMap((branch, place) =>
    isEnd(branch.from) && isEnd(branch.to) ? place : [],
  );
}

function describeGain(
  { limits, row, isFull }: BindingRow,
  gain: Gain,
  circuitCount: number,
): string {
  const oneMore = `One more MW of ${limits.metering.isGeneration(row.side) ? 'generation' : 'rating'}`;
  if (isNothing(gain)) {
    return `${oneMore} would change nothing${isFull ? '' : ', as another limit is just as tight'}.`;
  }
  const { siteGainMw, totalGainMw } = gain;
  const more =
    oneMore + (circuitCount > 1 ? ` on each of the ${circuitCount} parallel circuits` : '');
  return siteGainMw < 0
    ? `${more} would add ${totalGainMw} MW in all, but take ${-siteGainMw} MW from here.`
    : `${more} would add ${siteGainMw} MW here and ${totalGainMw} MW in all.`;
}

/** The rows that hold a site back most, one for each meter. Rows with no room at all come first. */
function mostTelling(binding: BindingRow[], site: number): BindingRow[] {
  const loaded = binding.filter(({ factors }) => factors[site] > 0);
  const full = loaded.filter(({ shadowPrice }) => shadowPrice === Infinity);
  const hold = ({ factors, shadowPrice }: BindingRow) =>
    factors[site] * (full.length > 0 ? 1 : shadowPrice);
  const ranked = (full.length > 0 ? full : loaded).sort((one, other) => hold(other) - hold(one));
  const meters = ranked.map(({ limits, row }) => `${limits.study.name}:${meterOf(row.side)}`);
  return ranked
    .filter(
      (it, i) => hold(it) >= LEAST_SHARE_SHOWN * hold(ranked[0]) && meters.indexOf(meters[i]) === i,
    )
    .slice(0, MOST_LIMITS_SHOWN);
}

function whyUnlimited(kind: Problem['kind'], getsNothing: boolean): string {
  if (kind === 'firm') return 'The request is met in full.';
  return getsNothing
    ? 'Firm capacity already meets the request.'
    : 'Firm and flexible capacity together meet the request.';
}

function whyLimited(
  main: BindingRow,
  site: number,
  kind: Problem['kind'],
  getsNothing: boolean,
): string {
  const { limits, row, factors } = main;
  const limit = limits.metering.describe(row);
  const name = `${describeLimit(limit)}${inCase(limits.study.name)}, rated ${limit.ratingMw} MW`;
  const share = `Each MW drawn here adds ${Number(factors[site].toPrecision(3))} MW to it.`;
  return getsNothing
    ? `No ${kind} capacity: ${name}, ${whyNothing(main, kind)}. ${share}`
    : `Limited by ${name}. ${share}`;
}

function whyNothing({ limits, row, isFull }: BindingRow, kind: Problem['kind']): string {
  if (!isFull) return 'is taken up by sites that make better use of it';
  const alreadyFull = `is already full ${kind === 'firm' ? 'at worst-case load' : 'at this level of risk'}`;
  if (limits.preExisting.has(row)) return alreadyFull;
  const isCommitted = limits
    .factorsOn(row)
    .subarray(limits.draws.firstCommitted)
    .some((it) => it > 0);
  if (kind === 'firm') return isCommitted ? 'has no room beyond what is already sold' : alreadyFull;
  return `has no room beyond the firm capacity${isCommitted ? ' and what is already sold' : ''}`;
}
