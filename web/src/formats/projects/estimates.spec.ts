import { gapInWords, roughly } from './estimates';

it.each([
  ['100.00', '100.00', 'Proven best'],
  ['0.00', '0.00', 'Proven best'],
  ['99999999.99', '100000000.00', 'Within 0.01%'],
  ['99.50', '100.00', 'Within 0.5%'],
])('never understates the gap between %s and %s', (total, bound, words) => {
  expect(gapInWords(total, bound)).toBe(words);
});

it.each([
  ['5500000.01', 'about 5,501,000'],
  ['5500000.00', 'about 5,500,000'],
  ['12.34', 'about 12.34'],
  ['999.91', 'about 1,000'],
])('rounds the estimate %s up', (amount, words) => {
  expect(roughly(amount)).toBe(words);
});
