import { formOf, toValuation } from './valuation-form';

const typed = ['1,000', '', '1 500,5', ''];

it('takes a blank value as nothing', () => {
  expect(toValuation({ ...formOf(null, 4), class: 'k-demand', values: typed })).toEqual({
    class: 'k-demand',
    k: 2,
    values: ['1000.00', '0.00', '1500.50', '0.00'],
  });
});

it('carries a total on over blanks', () => {
  expect(toValuation({ ...formOf(null, 4), class: 'symmetric', totals: typed })).toEqual({
    class: 'symmetric',
    totals: ['1000.00', '1000.00', '1500.50', '1500.50'],
  });
});

it('names the row that it cannot read, which may be on another page', () => {
  expect(() => toValuation({ ...formOf(null, 2), values: ['1', 'x'] })).toThrow(/^Row 2:/);
});
