import fc from 'fast-check';
import { formatMoney, MAX_AMOUNT, parseMoney, tryParseMoney } from './money';

test.each([
  ['59.52', 5952n],
  [59.52, 5952n],
  [1.1, 110n],
  ['7', 700n],
  ['0.050', 5n],
  ['-0.01', -1n],
  ['90071992547409.93', 9007199254740993n],
])('%j is %s hundredths', (amount, hundredths) => {
  expect(parseMoney(amount)).toBe(hundredths);
});

test.each(['1.005', 0.1 + 0.2, '1e3', '1,000', ' 1', '', '.5', NaN, Infinity, null, [[1]]])(
  '%j is no amount',
  (amount) => expect(tryParseMoney(amount)).toBeNull(),
);

test('every amount is written with two decimals and read back the same', () => {
  const readsBack = (amount) =>
    /^-?\d+\.\d\d$/.test(formatMoney(amount)) && parseMoney(formatMoney(amount)) === amount;
  fc.assert(fc.property(fc.bigInt(-MAX_AMOUNT, MAX_AMOUNT), readsBack), { seed: 1 });
});
