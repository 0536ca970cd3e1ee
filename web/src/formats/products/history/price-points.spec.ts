import { pricePoints } from './price-points';

it('holds each price until it changes, from the start to the last round', () => {
  const paths = [
    {
      product: 1,
      points: [
        { round: 2, price: '5.00' },
        { round: 10, price: '0.00' },
      ],
    },
    { product: 4, points: [{ round: 3, price: '7.00' }] },
  ];
  expect(pricePoints(paths, 12).map(({ round, prices }) => [round, ...prices])).toEqual([
    [0, '0.00', '0.00'],
    [2, '5.00', '0.00'],
    [3, '5.00', '7.00'],
    [10, '0.00', '7.00'],
    [12, '0.00', '7.00'],
  ]);
});
