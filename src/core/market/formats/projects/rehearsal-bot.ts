import { formatMoney, MAX_AMOUNT, parseMoney, toMw, type ProjectRules } from '@headroom/client-sdk';
import { seededFraction } from '../../../common/hashing';
import { mostKwAlone } from '../../../solver/packing';
import { bidderOf } from '../../lifecycle/state';
import type { ProjectAuction } from './book';

const LEAST_RAISES = 4;
const MOST_RAISES = 24;
/** Shares of the most that fits at a site alone, so that two bots at full size cannot both have it. */
const SIZES = [0.6, 0.4];

/**
 * A made-up project at either of two sites. Its value is counted in increments above the reserve,
 * so the rehearsal takes a few dozen rounds whatever those are.
 */
export function rehearsalBot(state: ProjectAuction, bidder: number) {
  const { envelope, packing } = state.book;
  const draw = (subject: number | string) => seededFraction(`${state.id}:${bidder}:${subject}`);
  const eligibilityKw = bidderOf(state, bidder).eligibilityKw ?? Infinity;
  const options = envelope.offers
    .map((_, offer) => ({
      offer: offer + 1,
      mostKw: mostKwAlone(packing, offer),
      turn: draw(offer),
    }))
    .filter(({ mostKw }) => mostKw > 0 && eligibilityKw > 0)
    .sort((a, b) => a.turn - b.turn)
    .slice(0, 2)
    .flatMap(({ offer, mostKw }) =>
      SIZES.map((size) => ({ offer, kw: Math.min(Math.ceil(mostKw * size), eligibilityKw) })),
    );
  if (options.length === 0) return { projects: [], valuation: { projects: [] } };

  const { reservePerMw, incrementPerMw } = state.rules as ProjectRules;
  const raises = LEAST_RAISES + Math.round((MOST_RAISES - LEAST_RAISES) * draw('value'));
  const perMw = parseMoney(reservePerMw) + BigInt(raises) * parseMoney(incrementPerMw);
  const values = options
    .map(({ kw }) => (perMw * BigInt(kw)) / 1000n)
    .map((value) => formatMoney(value < MAX_AMOUNT ? value : MAX_AMOUNT));
  return {
    projects: [
      {
        name: 'Rehearsal',
        options: options.map(({ offer, kw }) => ({ parts: [{ offer, mw: toMw(kw) }] })),
      },
    ],
    valuation: { projects: [{ values }] },
  };
}
