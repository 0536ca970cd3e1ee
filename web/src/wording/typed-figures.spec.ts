import { formatMoney, MAX_AMOUNT } from '@headroom/client-sdk';
import fc from 'fast-check';
import { fromShare, toShare } from './field-values';
import { money, pricePerMw } from './figures';
import { countdown } from './times';
import { readAmount, readNumber } from './typed-figures';

describe('a typed amount', () => {
  it.each([
    ['1250000.5', '1250000.50'],
    ['1,250,000.50', '1250000.50'],
    ['1.250.000,50', '1250000.50'],
    ['1.250.000', '1250000.00'],
    ['1\u202f250\u00a0000,5', '1250000.50'],
    ["1'250'000.50", '1250000.50'],
    [' 1,250 ', '1250.00'],
    ['12,5', '12.50'],
    ['.5', '0.50'],
    ['7.', '7.00'],
  ])('reads %j as %s', (typed, amount) => {
    expect(formatMoney(readAmount(typed).value)).toBe(amount);
  });

  it.each([
    ['1.250', /could mean 1250 or 1.250/],
    ['0,125', /at most 2 decimals/],
    ['1250,000', /at most 2 decimals/],
    ['1,25,000', /in digits/],
    ['1,250,00', /in digits/],
    ['1,250 000', /in digits/],
    ['1e6', /in digits/],
    ['5m', /in digits/],
    ['.', /in digits/],
    ['', /in digits/],
    ['-5', /negative/],
    ['1000000000000.01', /at most 1,000,000,000,000.00/],
    ['9'.repeat(400), /at most/],
  ])('refuses %j', (typed, fault) => {
    expect(readAmount(typed)).toEqual({ value: null, fault: expect.stringMatching(fault) });
  });

  it('reads back every amount that the console writes', () => {
    fc.assert(
      fc.property(
        fc.bigInt(0n, MAX_AMOUNT),
        (amount) => readAmount(money(amount)).value === amount,
      ),
      { seed: 1, numRuns: 2000 },
    );
  });
});

describe('a typed number', () => {
  it('takes three decimals after a dot, and asks about three digits after a comma', () => {
    expect(readNumber('191.385').value).toBe(191.385);
    expect(readNumber('427,5').value).toBe(427.5);
    expect(readNumber('427,500').fault).toMatch(/could mean 427500 or 427.500/);
    expect(readNumber('2,000', { isWhole: true }).value).toBe(2000);
  });

  it('is held to its bounds', () => {
    expect(readNumber('0', { above: 0 }).fault).toBe('Must be above 0');
    expect(readNumber('100', { below: 100 }).fault).toBe('Must be below 100');
    expect(readNumber('2.5', { isWhole: true }).fault).toBe('Enter a whole number');
  });

  it('becomes a share with no rounding noise', () => {
    expect(toShare('1.1')).toBe(0.011);
    expect(fromShare(0.07)).toBe('7');
  });
});

it('works out a price per MW to the nearest hundredth', () => {
  expect(money(pricePerMw('100000000.00', 191.385))).toBe('522,506.99');
  expect(money(pricePerMw('2.00', 3))).toBe('0.67');
});

it('never counts down more time than is left', () => {
  expect([59_999, 3_600_000, 90_061_000, -5].map(countdown)).toEqual([
    '00:59',
    '01:00:00',
    '1 d 01:01:01',
    '00:00',
  ]);
});
