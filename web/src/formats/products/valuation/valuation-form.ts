import { formatMoney, type Money, parseMoney, type Valuation } from '@headroom/client-sdk';
import { toWhole } from '../../../wording/field-values';
import { money, priceOf, pricePerMw } from '../../../wording/figures';
import { readAmount } from '../../../wording/typed-figures';

/** A valuation as typed. Both lists are kept, so that trying another class loses neither. */
export interface ValuationForm {
  class: Valuation['class'];
  k: string;
  values: string[];
  totals: string[];
  /** By place in `values`: the figure per MW that a value was worked out from, if it was. */
  rates?: Record<number, string | undefined>;
}

export function formOf(valuation: Valuation | null, productCount: number): ValuationForm {
  const blanks = Array<string>(productCount).fill('');
  return {
    class: valuation?.class ?? 'additive',
    k: valuation?.class === 'k-demand' ? String(valuation.k) : '2',
    values: valuation && 'values' in valuation ? valuation.values.map(money) : blanks,
    totals: valuation && 'totals' in valuation ? valuation.totals.map(money) : blanks,
  };
}

export function withValue(form: ValuationForm, index: number, typed: string): ValuationForm {
  const rates = { ...form.rates, [index]: undefined };
  return { ...form, rates, values: form.values.with(index, typed) };
}

/** A rate that cannot be read becomes the value as it is, so that saving refuses it by its row. */
export function withRate(
  form: ValuationForm,
  index: number,
  typed: string,
  sizeMw: number,
): ValuationForm {
  const { value: rate } = readAmount(typed);
  const value = rate === null ? typed : money(priceOf(sizeMw, rate));
  return { ...withValue(form, index, value), rates: { ...form.rates, [index]: typed } };
}

export function rateOf(form: ValuationForm, index: number, sizeMw: number): string {
  const { value } = readAmount(form.values[index]);
  return (
    form.rates?.[index] ?? (value === null ? '' : money(pricePerMw(formatMoney(value), sizeMw)))
  );
}

/** The server refuses these too, but in terms of the JSON that a bidder here never sees. */
function assertEachAddsLess(totals: Money[]): void {
  const added = totals.map(
    (total, index) => parseMoney(total) - parseMoney(totals[index - 1] ?? 0),
  );
  const wrong = added.findIndex(
    (more, index) => more < 0n || (index > 0 && more > added[index - 1]),
  );
  if (wrong < 0) return;
  throw new RangeError(
    `Row ${wrong + 1} adds ${money(added[wrong])} to the row before. Each further product must add from nothing up to what the last one added, here ${money(added[wrong - 1])}`,
  );
}

/** A blank value is nothing, and a blank total adds nothing to the one before it. */
export function toValuation(form: ValuationForm): Valuation {
  const isByCount = form.class === 'symmetric';
  let previous = 0n;
  const amounts = (isByCount ? form.totals : form.values).map((typed, index) => {
    if (typed.trim() === '') return formatMoney(isByCount ? previous : 0n);
    const { value, fault } = readAmount(typed);
    if (value === null) throw new RangeError(`Row ${index + 1}: ${fault}`);
    previous = value;
    return formatMoney(value);
  });
  if (form.class === 'symmetric') {
    assertEachAddsLess(amounts);
    return { class: form.class, totals: amounts };
  }
  if (form.class === 'k-demand') return { class: form.class, k: toWhole(form.k), values: amounts };
  return { class: form.class, values: amounts };
}
