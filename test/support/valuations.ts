import fc from 'fast-check';

export const CLASSES = ['additive', 'unit', 'k-demand', 'symmetric'];

export const money = (hundredths) => {
  const amount = BigInt(hundredths);
  return `${amount / 100n}.${String(amount % 100n).padStart(2, '0')}`;
};
export const hundredths = (amount) => BigInt(amount.replace('.', ''));
export const sum = (amounts) => amounts.reduce((total, amount) => total + amount, 0n);
const downwards = (a, b) => Number(b - a);

/** A valuation of this class from one amount, in hundredths, for each product. */
export function valuationFrom(kind, amounts, k) {
  if (kind !== 'symmetric') {
    return { class: kind, values: amounts.map(money), ...(kind === 'k-demand' && { k }) };
  }
  const marginals = amounts.map(BigInt).sort(downwards);
  return { class: kind, totals: marginals.map((_, q) => money(sum(marginals.slice(0, q + 1)))) };
}

export function anyValuation(productCount, anyAmount) {
  const amounts = fc.array(anyAmount, { minLength: productCount, maxLength: productCount });
  return fc
    .tuple(fc.constantFrom(...CLASSES), amounts, fc.integer({ min: 1, max: productCount + 1 }))
    .map((parts) => valuationFrom(...parts));
}

// What follows works from the definitions, by enumeration, and shares nothing with the product.

export function worthByDefinition(valuation, bundle) {
  if (bundle.length === 0) return 0n;
  if (valuation.class === 'symmetric') return hundredths(valuation.totals[bundle.length - 1]);
  const usable = { additive: Infinity, unit: 1, 'k-demand': valuation.k }[valuation.class];
  const values = bundle.map((product) => hundredths(valuation.values[product - 1]));
  return sum(values.sort(downwards).slice(0, usable));
}

export function surplusByDefinition(valuation, bundle, prices) {
  return worthByDefinition(valuation, bundle) - sum(bundle.map((product) => prices[product - 1]));
}

export function allBundles(productCount) {
  const products = Array.from({ length: productCount }, (_, index) => index + 1);
  return Array.from({ length: 2 ** productCount }, (_, mask) =>
    products.filter((product) => mask & (1 << (product - 1))),
  );
}

export function optimumByEnumeration(valuations, productCount) {
  const bundles = allBundles(productCount);
  let best = bundles.map(() => 0n);
  for (const valuation of valuations) {
    const worths = bundles.map((bundle) => worthByDefinition(valuation, bundle));
    const before = best;
    best = before.map((most, onOffer) => {
      for (let taken = onOffer; taken > 0; taken = (taken - 1) & onOffer) {
        const total = worths[taken] + before[onOffer & ~taken];
        if (total > most) most = total;
      }
      return most;
    });
  }
  return best.at(-1);
}
