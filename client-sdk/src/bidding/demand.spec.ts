import fc from 'fast-check';
import {
  allBundles,
  anyValuation,
  money,
  surplusByDefinition,
  worthByDefinition,
} from '../../../test/support/valuations';
import { bundleValue, demand, preferencesOf } from '.';

const listOf = (item, length) => fc.array(item, { minLength: length, maxLength: length });

/** Amounts this small tie often. */
const anyMarket = fc.integer({ min: 1, max: 6 }).chain((productCount) =>
  fc.record({
    valuation: anyValuation(productCount, fc.bigInt(0n, 8n)),
    prices: listOf(fc.bigInt(0n, 6n), productCount),
    isKept: listOf(fc.boolean(), productCount),
  }),
);

function bestByEnumeration(valuation, prices, kept) {
  const inProductOrder = (a, b) => a.map((product, i) => product - b[i]).find(Boolean) ?? 0;
  const surplus = (bundle) => surplusByDefinition(valuation, bundle, prices);
  const [best] = allBundles(prices.length)
    .filter((bundle) => kept.every((product) => bundle.includes(product)))
    .sort((a, b) => Number(surplus(b) - surplus(a)) || a.length - b.length || inProductOrder(a, b));
  return best.filter((product) => !kept.includes(product));
}

describe('demand', () => {
  it('picks the bundle that enumeration picks, ties included', () => {
    const property = fc.property(anyMarket, ({ valuation, prices }) => {
      expect(demand(preferencesOf(valuation), prices)).toEqual(
        bestByEnumeration(valuation, prices, []),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  it('adds to any kept bundle what enumeration adds', () => {
    const property = fc.property(anyMarket, ({ valuation, prices, isKept }) => {
      const kept = isKept.flatMap((is, index) => (is ? index + 1 : []));
      expect(demand(preferencesOf(valuation), prices, { kept: new Set(kept) })).toEqual(
        bestByEnumeration(valuation, prices, kept),
      );
    });
    fc.assert(property, { seed: 2, numRuns: 2000 });
  });

  it('takes the next best when a limit turns the best down', () => {
    const preferences = preferencesOf({ class: 'unit', values: [5, 9, 7] });
    expect(demand(preferences, [0n, 0n, 0n], { tryTake: (product) => product !== 2 })).toEqual([3]);
  });
});

describe('bundleValue', () => {
  it('follows the definition of each class', () => {
    const property = fc.property(anyMarket, ({ valuation, isKept }) => {
      const bundle = isKept.flatMap((is, index) => (is ? index + 1 : []));
      expect(bundleValue(valuation, bundle)).toBe(money(worthByDefinition(valuation, bundle)));
    });
    fc.assert(property, { seed: 3, numRuns: 500 });
  });
});
