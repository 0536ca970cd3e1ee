import { toKw, toMw, type Envelope, type Offer } from '@headroom/client-sdk';
import { MAX_ENVELOPE_FACTORS } from '../../../common/limits';
import { invalid, Refusal } from '../../../common/refusal';
import { MICRO, type Packing } from '../../../solver/packing';
import type { Sale, SaleInput } from '../format';

/** Factors are rounded up and MW down, so that what fits the result fits what was given. */
export function sale({ envelope, products = [], reserves = [] }: SaleInput): Sale {
  if (!envelope || products.length > 0) {
    throw invalid('A project auction sells an envelope, not products: give studyId or envelope');
  }
  if (reserves.length > 0) throw invalid('A project auction has no reserves: set reservePerMw');
  const { offers, limits } = envelope;
  if (offers.length * limits.length > MAX_ENVELOPE_FACTORS) {
    const size = `${offers.length} offers and ${limits.length} limits`;
    throw new Refusal(
      'too-large',
      `An envelope may have ${MAX_ENVELOPE_FACTORS} factors, and one of ${size} has more`,
    );
  }
  if (offers.every(({ mw }) => toKw(mw) === 0)) {
    throw invalid('There is nothing to sell: no offer has any MW');
  }
  const roundedLimits = limits.map(({ name, factors, roomMw }, place) => {
    if (factors.length !== offers.length) {
      throw invalid(
        `envelope.limits[${place}].factors must have ${offers.length} entries, one an offer, but has ${factors.length}`,
      );
    }
    return {
      name,
      factors: factors.map((factor) => toMillionths(factor) / MICRO),
      roomMw: toMw(toKw(roomMw)),
    };
  });
  return { products: [], envelope: { offers: offers.map(roundedOffer), limits: roundedLimits } };
}

export function packingOf({ offers, limits }: Envelope): Packing {
  return {
    offerKw: offers.map(({ mw }) => toKw(mw)),
    limits: limits.map(({ factors, roomMw }) => ({
      microFactors: factors.map(toMillionths),
      roomKw: toKw(roomMw),
    })),
  };
}

function roundedOffer(offer: Offer, place: number): Offer {
  if (offer.kind === 'firm' && offer.risk) {
    throw invalid(`envelope.offers[${place}].risk must be 0 for firm capacity`);
  }
  if (offer.until && offer.until <= (offer.from ?? '')) {
    throw invalid(`envelope.offers[${place}].until must be after its from, ${offer.from}`);
  }
  return { ...offer, mw: toMw(toKw(offer.mw)) };
}

function toMillionths(factor: number): number {
  // 0.205113 times a million is a shade over 205113 in binary.
  return Math.max(0, Math.ceil(factor * MICRO - 1e-6));
}
