import type { Envelope, Offer } from '@headroom/client-sdk';
import { counted } from './findings';
import { MW_TOLERANCE } from './product-comparison';

/** Factors are rounded up to a millionth, so the last bit of a power flow can move them one step. */
const FACTOR_TOLERANCE = 1.1e-6;

/** The first way in which the envelope on sale is not the study's, or null. */
export function envelopeDifference(sold: Envelope, studied: Envelope | undefined): string | null {
  if (!studied) return 'The study gives no envelope';
  for (const list of ['offers', 'limits'] as const) {
    if (sold[list].length === studied[list].length) continue;
    return `The envelope on sale has ${counted(sold[list].length, list.slice(0, -1))}, but the study gives ${studied[list].length}`;
  }
  for (const [place, offer] of sold.offers.entries()) {
    const field = differingField(offer, studied.offers[place]);
    if (!field) continue;
    const [stated, expected] = [offer, studied.offers[place]].map(
      (each) => JSON.stringify(each[field]) ?? 'none',
    );
    return `Offer ${place + 1} was sold with ${field} ${stated}, but the study gives ${expected}`;
  }
  for (const [place, { name, factors, roomMw }] of sold.limits.entries()) {
    const expected = studied.limits[place];
    const limit = `Limit ${place + 1} of the envelope on sale`;
    if (name !== expected.name)
      return `${limit} is "${name}", but the study gives "${expected.name}"`;
    if (Math.abs(roomMw - expected.roomMw) > MW_TOLERANCE) {
      return `${limit} has ${roomMw} MW of room, but the study gives ${expected.roomMw}`;
    }
    const offer = factors.findIndex(
      (factor, j) => Math.abs(factor - expected.factors[j]) > FACTOR_TOLERANCE,
    );
    if (offer >= 0) {
      return `${limit} has the factor ${factors[offer]} for offer ${offer + 1}, but the study gives ${expected.factors[offer]}`;
    }
  }
  return null;
}

function differingField(sold: Offer, studied: Offer): keyof Offer | undefined {
  return (Object.keys({ ...sold, ...studied }) as (keyof Offer)[]).find((field) =>
    field === 'mw' ? Math.abs(sold.mw - studied.mw) > MW_TOLERANCE : sold[field] !== studied[field],
  );
}
