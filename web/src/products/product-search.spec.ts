import { matchesSearch } from './product-search';

const products = [
  { number: 1, bus: 21, kind: 'firm', mw: 210 },
  { number: 2, bus: 210, kind: 'flexible', mw: 21, busName: 'Foundry Park 400' },
  { number: 21, bus: 91, kind: 'firm', mw: 5 },
];

it.each([
  ['', [1, 2, 21]],
  ['Bus 21', [1]],
  ['#21', [21]],
  ['21', [1, 21]],
  ['bus', [1, 2, 21]],
  ['foun 400 flex', [2]],
  ['bus 21 flexible', []],
])('a search for "%s" finds products %j', (search, numbers) => {
  const found = products.filter((product) => matchesSearch(product, search));
  expect(found.map(({ number }) => number)).toEqual(numbers);
});
