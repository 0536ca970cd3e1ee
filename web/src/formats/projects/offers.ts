import { type Offer, type Part, type ProjectOption, toKw, toMw } from '@headroom/client-sdk';
import { mw, sum } from '../../format/figures';
import { siteName } from '../../format/names';
import { day } from '../../format/times';

export function offerName(offer: Offer): string {
  return `${siteName(offer)}, ${offer.kind}${periodOf(offer)}`;
}

function periodOf({ from, until }: Offer): string {
  return `${from ? ` from ${day(from)}` : ''}${until ? ` until ${day(until)}` : ''}`;
}

/** The sites of an option, and what it takes there: `200 MW firm + 100 MW flexible`. */
export function describeOption(offers: Offer[], { parts }: ProjectOption) {
  const sites = [...new Set(parts.map(({ offer }) => siteName(offers[offer - 1])))];
  const sizes = parts.map((part) => {
    const offer = offers[part.offer - 1];
    const where = sites.length > 1 ? ` at bus ${offer.bus}` : '';
    return `${mw(part.mw)} ${offer.kind}${where}${periodOf(offer)}`;
  });
  return { site: sites.join(' and '), size: sizes.join(' + ') };
}

export function optionInWords(offers: Offer[], option: ProjectOption): string {
  const { site, size } = describeOption(offers, option);
  return `${size} at ${site}`;
}

/** The first days of the periods, in order. Offers without dates have none. */
export function periodStarts(offers: Offer[]): string[] {
  return [...new Set(offers.flatMap(({ from }) => from ?? []))].sort();
}

/** What some parts let a load draw in the period that starts on a day, or else in the last one. */
export function loadOf(offers: Offer[], parts: Part[], start = periodStarts(offers).at(-1) ?? '') {
  const kwOf = (kind: Offer['kind']) =>
    sum(
      parts
        .filter(({ offer }) => {
          const { from = '', until } = offers[offer - 1];
          return offers[offer - 1].kind === kind && from <= start && !(until && until <= start);
        })
        .map((part) => toKw(part.mw)),
    );
  const [firmKw, flexibleKw] = [kwOf('firm'), kwOf('flexible')];
  return { firmMw: toMw(firmKw), flexibleMw: toMw(flexibleKw), mw: toMw(firmKw + flexibleKw) };
}
