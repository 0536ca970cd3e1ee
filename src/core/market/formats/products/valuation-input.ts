import { formatMoney, parseMoney, type Money, type Valuation } from '@headroom/client-sdk';
import { readFields } from '../../../common/json-shape';
import { invalid } from '../../../common/refusal';
import { readMoney } from '../../inputs/fields';

/** Without a `productCount`, a list of any length will do. */
export function parseValuation(raw: unknown, productCount?: number, what = 'valuation'): Valuation {
  const fields = readFields(raw, ['class', 'values', 'totals', 'k'], what);
  const amounts = (list: 'values' | 'totals', ...otherFields: string[]) => {
    readFields(raw, ['class', list, ...otherFields], what);
    return readAmounts(fields[list], `${what}.${list}`, productCount);
  };
  switch (fields.class) {
    case 'additive':
    case 'unit':
      return { class: fields.class, values: amounts('values') };
    case 'k-demand':
      return { class: 'k-demand', k: readK(fields.k, `${what}.k`), values: amounts('values', 'k') };
    case 'symmetric':
      return { class: 'symmetric', totals: concave(amounts('totals'), `${what}.totals`) };
    default:
      throw invalid(`${what}.class must be "additive", "symmetric", "unit" or "k-demand"`);
  }
}

function readAmounts(raw: unknown, field: string, productCount?: number): Money[] {
  if (!Array.isArray(raw)) throw invalid(`${field} must be a list with an amount for each product`);
  if (productCount !== undefined && raw.length !== productCount) {
    throw invalid(
      `${field} must have ${productCount} amounts, one a product, but has ${raw.length}`,
    );
  }
  return raw.map((amount, index) => readMoney(amount, `${field}[${index}]`));
}

function readK(raw: unknown, field: string): number {
  if (Number.isSafeInteger(raw) && Number(raw) >= 1) return raw as number;
  throw invalid(`${field} must be a whole number from 1: how many products the bidder can use`);
}

function concave(totals: Money[], field: string): Money[] {
  const steps = totals.map((total, q) => parseMoney(total) - parseMoney(totals[q - 1] ?? 0));
  steps.forEach((step, q) => {
    if (step < 0n) {
      throw invalid(`${field} must not fall, but ${field}[${q}] is below ${totals[q - 1]}`);
    }
    if (q > 0 && step > steps[q - 1]) {
      throw invalid(
        `${field} must be concave, but ${field}[${q}] adds ${formatMoney(step)} ` +
          `where the one before added only ${formatMoney(steps[q - 1])}`,
      );
    }
  });
  return totals;
}
