import { formOf, rateOf, toValuation, withRate, withValue } from './valuation-form';

const typed = ['1,000', '', '1 500,5', ''];

it('takes a blank value as nothing', () => {
  expect(toValuation({ ...formOf(null, 4), class: 'k-demand', values: typed })).toEqual({
    class: 'k-demand',
    k: 2,
    values: ['1000.00', '0.00', '1500.50', '0.00'],
  });
});

it('takes a value per MW, and shows the rate of one that is typed whole', () => {
  const byRate = withRate(formOf(null, 2), 1, '30,000', 50.713);
  expect(toValuation(byRate).values).toEqual(['0.00', '1521390.00']);
  expect(rateOf(byRate, 1, 50.713)).toBe('30,000');
  expect(rateOf(withValue(byRate, 1, '101426'), 1, 50.713)).toBe('2,000.00');
  expect(() => toValuation(withRate(byRate, 1, 'x', 50.713))).toThrow(/^Row 2:/);
});

const byCount = (totals) => toValuation({ ...formOf(null, 4), class: 'symmetric', totals });

it('carries a total on over blanks', () => {
  expect(byCount(['1,000', '1,500', '', ''])).toEqual({
    class: 'symmetric',
    totals: ['1000.00', '1500.00', '1500.00', '1500.00'],
  });
});

it('refuses totals that fall, or that rise faster than before', () => {
  expect(() => byCount(['9', '30', '', ''])).toThrow(/^Row 2 adds 21.00 .* here 9.00$/);
  expect(() => byCount(['9', '12', '11', ''])).toThrow(/^Row 3 adds -1.00/);
});

it('names the row that it cannot read, which may be on another page', () => {
  expect(() => toValuation({ ...formOf(null, 2), values: ['1', 'x'] })).toThrow(/^Row 2:/);
});
