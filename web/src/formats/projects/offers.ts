import {
  type Offer,
  type Part,
  peakParts,
  type ProjectOption,
  toKw,
  toMw,
} from '@headroom/client-sdk';
import { mw, sum } from '../../wording/figures';
import { siteName } from '../../wording/names';
import { day } from '../../wording/times';

/** @example serviceOf(offer) // 'flexible from 1 Jan 2028 until 1 Jan 2029' */
export function serviceOf(offer: Offer): string {
  return `${offer.kind} ${periodOf(offer)}`.trim();
}

export function periodOf({ from, until }: Offer): string {
  return [from && `from ${day(from)}`, until && `until ${day(until)}`].filter(Boolean).join(' ');
}

/** An option's headline, such as `300 MW at Bus 118`, and a line for each of its parts. */
export function describeOption(offers: Offer[], { parts }: ProjectOption) {
  const sites = [...new Set(parts.map(({ offer }) => siteName(offers[offer - 1])))];
  const lines = parts.map((part) => {
    const offer = offers[part.offer - 1];
    if (parts.length === 1) return serviceOf(offer);
    return `${mw(part.mw)} ${serviceOf(offer)}${sites.length > 1 ? ` at bus ${offer.bus}` : ''}`;
  });
  return { headline: `${mw(peakMw(offers, parts))} at ${sites.join(' and ')}`, lines };
}

export function optionInWords(offers: Offer[], option: ProjectOption): string {
  const { headline, lines } = describeOption(offers, option);
  return `${headline}, ${lines.join(' + ')}`;
}

/** The most that some parts let a load draw at one time. */
export function peakMw(offers: Offer[], parts: Part[]): number {
  return toMw(sum(peakParts(parts, offers).map((part) => toKw(part.mw))));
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
