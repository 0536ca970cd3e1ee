import {
  describeLot,
  formatMoney,
  parseMoney,
  toKw,
  toMw,
  type BidderInput,
  type Offer,
  type Terms,
  type TermsInput,
} from '@headroom/client-sdk';
import { MAX_PRODUCT_MW, MAX_PRODUCTS } from '../../common/limits';
import { invalid } from '../../common/refusal';

const MAX_ELIGIBILITY_KW = toKw(MAX_PRODUCTS * MAX_PRODUCT_MW);

export function completeTerms(input: TermsInput, onSale: readonly Offer[]): Terms {
  const { from = null, until = null, payment = 'once', curtailment = null } = input;
  const { depositPerMw: rate = null, documents = [] } = input;
  if (from && until && until <= from) throw invalid('terms.until must come after terms.from');
  const depositPerMw = rate === null ? null : formatMoney(parseMoney(rate));
  const terms = { from, until, payment, curtailment, depositPerMw, documents };
  for (const lot of onSale) {
    const held = heldPeriod(lot, terms);
    if (!held.from || !held.until || held.from < held.until) continue;
    throw invalid(
      `The capacity ${describeLot(lot)} lies outside the term: change the terms, or leave it out`,
    );
  }
  return terms;
}

/** The part of a lot's own period that lies within the term. Null is no bound. */
export function heldPeriod(lot: Pick<Offer, 'from' | 'until'>, terms: Terms | null) {
  const inOrder = (...dates: (string | null | undefined)[]) => dates.filter(Boolean).sort();
  return {
    from: inOrder(lot.from, terms?.from).at(-1) ?? null,
    until: inOrder(lot.until, terms?.until).at(0) ?? null,
  };
}

/** A bidder's eligibility as given, or as its deposit covers. Null if neither sets one. */
export function eligibilityMwOf(bidder: BidderInput, terms: Terms | null): number | null {
  const { name, eligibilityMw = null, deposit = null } = bidder;
  const givenKw = eligibilityMw === null ? null : toKw(eligibilityMw);
  const rate = terms?.depositPerMw ?? null;
  if (rate === null) {
    if (deposit !== null)
      throw invalid('A deposit needs a rate: the auction has no terms.depositPerMw');
    return givenKw === null ? null : toMw(givenKw);
  }
  if (deposit === null) throw invalid(`${name} needs a deposit: the terms ask for ${rate} a MW`);
  const coveredKw = Number((parseMoney(deposit) * 1000n) / parseMoney(rate));
  if (givenKw !== null && givenKw > coveredKw) {
    throw invalid(`The deposit of ${name} covers ${toMw(coveredKw)} MW, not ${eligibilityMw} MW`);
  }
  return toMw(givenKw ?? Math.min(coveredKw, MAX_ELIGIBILITY_KW));
}
