import { optionsFor, toMw, type Envelope } from '@headroom/client-sdk';
import { seededFraction } from '../../core/common/hashing';
import { invalid } from '../../core/common/refusal';
import type { ProjectAuctionFile } from '../../core/market';
import { packingOf } from '../../core/market/formats/projects/envelope';
import { packedParts } from '../../core/market/formats/projects/packages';
import { misfitOf, mostKwAlone } from '../../core/solver/packing';

const BIDDER_COUNT = 8;
export const MADE_UP_SALE = {
  name: 'Demo project auction',
  currency: 'USD',
  rules: { incrementPerMw: '10000.00', reservePerMw: '40000.00' },
};

/**
 * Developers that each want one campus at either of two sites, with nothing below two thirds of its
 * size and a fifth of it flexible. Together they ask for well more than fits.
 */
export function madeUpProjects(envelope: Envelope): ProjectAuctionFile['bidders'] {
  const { offers } = envelope;
  const packing = packingOf(envelope);
  const sites = offers
    .map(({ bus, kind }, offer) => ({
      bus,
      mostMw: kind === 'firm' ? toMw(mostKwAlone(packing, offer)) : 0,
    }))
    .filter(({ mostMw }) => mostMw >= 0.01);
  if (sites.length === 0)
    throw invalid('No site has firm capacity for a made-up project: give --auction');

  return Array.from({ length: BIDDER_COUNT }, (_, place) => {
    const draw = (subject: string, least: number, most: number) =>
      least + (most - least) * seededFraction(`demo:${place}:${subject}`);
    const [first, second] = [place, place + 1].map((turn) => sites[turn % sites.length]);
    const fullMw = Number((first.mostMw * draw('size', 0.45, 0.95)).toPrecision(2));
    const need = {
      buses: [first.bus, second.bus],
      fullMw,
      leastMw: (fullMw * 2) / 3,
      sizes: 2,
      flexibleMw: fullMw / 5,
    };
    const options = optionsFor(offers, need).filter(
      ({ parts }) => !misfitOf(packing, [{ group: 0, parts: packedParts(parts) }]),
    );
    const valuePerMw = Math.round(draw('value', 60, 160)) * 1000;
    return {
      name: `Developer ${String.fromCharCode(65 + place)}`,
      projects: [{ name: 'Campus', options }],
      valuation: { projects: [{ valuePerMw, flexibleValuePerMw: (valuePerMw * 3) / 5 }] },
    };
  });
}
