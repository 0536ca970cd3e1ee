import { formatMoney, parseMoney, type Hundredths } from '../money';
import type { Money, ValuationInput } from '../wire';
import { compareAmounts, sumAmounts } from './quantities';

/**
 * A valuation ready for arithmetic. The four classes come down to two forms: additive and
 * unit-demand bidders are k-demand bidders who can use every product, or one.
 */
export type Preferences =
  | { form: 'best-k'; values: Hundredths[]; k: number }
  /** `marginals[q]` is what one more product adds to q of them. */
  | { form: 'by-count'; marginals: Hundredths[] };

export function preferencesOf(valuation: ValuationInput): Preferences {
  if (valuation.class === 'symmetric') {
    const totals = valuation.totals.map(parseMoney);
    return { form: 'by-count', marginals: totals.map((total, q) => total - (totals[q - 1] ?? 0n)) };
  }
  const values = valuation.values.map(parseMoney);
  if (valuation.class === 'k-demand') return { form: 'best-k', values, k: valuation.k };
  return { form: 'best-k', values, k: valuation.class === 'unit' ? 1 : values.length };
}

/** What a bundle of product numbers is worth. */
export function worthOf(preferences: Preferences, bundle: readonly number[]): Hundredths {
  if (preferences.form === 'by-count') {
    return sumAmounts(preferences.marginals.slice(0, bundle.length));
  }
  const values = bundle.map((product) => preferences.values[product - 1]);
  if (values.length > preferences.k) values.sort(compareAmounts);
  return sumAmounts(values.slice(-preferences.k));
}

/** @example bundleValue({ class: 'unit', values: ['5.00', '7.00'] }, [1, 2]) // '7.00' */
export function bundleValue(valuation: ValuationInput, products: readonly number[]): Money {
  return formatMoney(worthOf(preferencesOf(valuation), products));
}
