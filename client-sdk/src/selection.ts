import { toKw, toMw } from './bidding/quantities';
import { HeadroomError } from './client/error';
import type { Envelope, Lot, Offer, Product, Selection } from './wire';

const HOURS_A_YEAR = 8_760;

type Studied = Lot & Pick<Product, 'interruption'>;

/** @example describeLot(lot) // 'flexible at bus 118 from 2028-01-01' */
export function describeLot({ kind, bus, from }: Omit<Lot, 'mw'>): string {
  return `${kind} at bus ${bus}${from ? ` from ${from}` : ''}`;
}

/** A study's lots joined at each site, kind and date, by `describeLot`. */
export function joinedLots<Item extends Studied>(studied: readonly Item[]): Map<string, Item> {
  const joined = new Map<string, Item>();
  for (const lot of studied) {
    const first = joined.get(describeLot(lot));
    joined.set(describeLot(lot), first ? resized(first, toKw(first.mw) + toKw(lot.mw)) : lot);
  }
  return joined;
}

/** The products that an auction would sell. It throws if the lots come to more than the study gives. */
export function selectedProducts(studied: readonly Product[], selection: Selection): Product[] {
  return selected(studied, selection).map((product, place) => ({ ...product, number: place + 1 }));
}

/** The envelope that a project auction would sell. Its limits stay, over the offers that are left. */
export function selectedEnvelope({ offers, limits }: Envelope, selection: Selection): Envelope {
  const chosen = selected(offers, selection);
  const places = new Map(offers.map((offer, place) => [describeLot(offer), place]));
  const kept = chosen.map((offer) => places.get(describeLot(offer))!);
  const twice = chosen.find((_, place) => kept.indexOf(kept[place]) < place);
  if (twice)
    throw new HeadroomError(
      'invalid',
      `${describeLot(twice)} is listed twice, and a project auction has no lots`,
    );
  return {
    offers: chosen,
    limits: limits.map((limit) => ({
      ...limit,
      factors: kept.map((place) => limit.factors[place]),
    })),
  };
}

/** What goes on sale of a lot after rounding, or 0 if it is then too small. */
export function keptMw(mw: number, { wholeMw, leastLotMw = 0 }: Selection): number {
  const roundedMw = wholeMw ? Math.floor(mw) : mw;
  return roundedMw >= leastLotMw ? roundedMw : 0;
}

/** Says so if terms would promise fewer hours of curtailment than the study expects. */
export function curtailmentWarning(
  lots: readonly (Offer & Studied)[],
  mostHours: number,
): string | null {
  const hoursOf = ({ interruption, risk = 0 }: Offer & Studied) =>
    interruption?.hoursPerYear ?? (interruption?.probability ?? risk) * HOURS_A_YEAR;
  const over = lots
    .filter((lot) => hoursOf(lot) > mostHours)
    .sort((a, b) => hoursOf(b) - hoursOf(a));
  if (over.length === 0) return null;
  const sites = new Set(over.map(({ bus }) => bus)).size;
  return (
    `The terms allow ${mostHours} hours of curtailment a year, but flexible capacity at bus ${over[0].bus} may need about ${Math.ceil(hoursOf(over[0]))}.` +
    (sites > 1 ? ` The cap is too low at ${sites} sites in all.` : '')
  );
}

function selected<Item extends Studied>(studied: readonly Item[], selection: Selection): Item[] {
  const kept = (selection.lots ?? studied)
    .map((lot) => ({ ...lot, mw: keptMw(lot.mw, selection) }))
    .filter(({ mw }) => mw > 0);
  return cutInto(kept, joinedLots(studied));
}

function cutInto<Item extends Studied>(lots: Lot[], available: Map<string, Item>): Item[] {
  const takenKw = new Map<string, number>();
  return lots.map((lot) => {
    const name = describeLot(lot);
    const whole = available.get(name);
    if (!whole) throw new HeadroomError('invalid', `the study gives nothing ${name}`);
    const kw = (takenKw.get(name) ?? 0) + toKw(lot.mw);
    if (kw > toKw(whole.mw)) {
      throw new HeadroomError(
        'invalid',
        `${toMw(kw)} MW ${name} is more than the ${whole.mw} MW that the study gives`,
      );
    }
    takenKw.set(name, kw);
    return resized(whole, toKw(lot.mw));
  });
}

/** Lots at one site are cut in the same hours and by the same share, so only the energy scales. */
function resized<Item extends Studied>(lot: Item, kw: number): Item {
  const { interruption, mw } = lot;
  if (interruption?.mwhPerYear === undefined) return { ...lot, mw: toMw(kw) };
  const mwhPerYear = Math.round((interruption.mwhPerYear * kw) / mw) / 1000;
  return { ...lot, mw: toMw(kw), interruption: { ...interruption, mwhPerYear } };
}
