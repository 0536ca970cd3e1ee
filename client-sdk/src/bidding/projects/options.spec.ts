import { optionsFor } from './options';

const OFFERS = [
  { bus: 1, kind: 'firm', mw: 400 },
  { bus: 2, kind: 'firm', mw: 260 },
  { bus: 2, kind: 'flexible', mw: 100 },
];
const DATED = ['2028-01-01', '2030-01-01'].flatMap((from) =>
  ['firm', 'flexible'].map((kind) => ({ bus: 1, kind, mw: 400, from })),
);
const shown = (offers, need) =>
  optionsFor(offers, need).map(({ parts }) =>
    parts.map(({ offer, mw }) => `${mw} of ${offer}`).join(' + '),
  );

it('gives each size at each site that offers so much', () => {
  expect(shown(OFFERS, { buses: [1, 2], fullMw: 300, leastMw: 200 })).toEqual([
    '300 of 1',
    '250 of 1',
    '200 of 1',
    '250 of 2',
    '200 of 2',
  ]);
  expect(shown(OFFERS, { buses: [1, 1], fullMw: 300 })).toEqual(['300 of 1']);
});

it('keeps the flexible share in the smaller sizes', () => {
  expect(
    shown(OFFERS, { buses: [2], fullMw: 300, leastMw: 150, sizes: 2, flexibleMw: 60 }),
  ).toEqual(['240 of 2 + 60 of 3', '150 of 2', '120 of 2 + 30 of 3']);
});

it('buys firm capacity once and flexible in each period, from the period that holds the first day', () => {
  const ramp = {
    buses: [1],
    fullMw: 300,
    from: '2031-06-01',
    ramp: [{ from: '2028-06-01', mw: 100 }],
  };
  expect(shown(DATED, { ...ramp, flexibleMw: 30 })).toEqual([
    '100 of 1 + 200 of 3',
    '90 of 1 + 10 of 2 + 180 of 3 + 30 of 4',
  ]);
  expect(shown(DATED, { buses: [1], fullMw: 50, from: '2030-01-01' })).toEqual(['50 of 3']);
  expect(shown(DATED, { buses: [1], fullMw: 50 })).toEqual(['50 of 1']);
  expect(shown(DATED, { buses: [1], fullMw: 50, from: '2027-12-31' })).toEqual([]);
});

it('offers no flexible part at a site that has none', () => {
  expect(shown(OFFERS, { buses: [1], fullMw: 100, flexibleMw: 20 })).toEqual(['100 of 1']);
});

it('takes each figure at its limit', () => {
  expect(shown(OFFERS, { buses: [2], fullMw: 100, flexibleMw: 100 })).toContain('100 of 3');
  expect(shown(OFFERS, { buses: [1], fullMw: 400, leastMw: 4, sizes: 100 })).toHaveLength(100);
  const level = { from: '2030-01-01', ramp: [{ from: '2028-01-01', mw: 50 }] };
  expect(shown(DATED, { buses: [1], fullMw: 50, ...level })).toEqual(['50 of 1']);
});

it('goes by the dates of the offers, and lists parts by their numbers', () => {
  const ramp = { from: '2030-01-01', ramp: [{ from: '2028-01-01', mw: 100 }] };
  expect(shown([...DATED].reverse(), { buses: [1], fullMw: 300, ...ramp })).toEqual([
    '200 of 2 + 100 of 4',
  ]);
});

it.each([
  [{ buses: [9] }, 'Nothing is on offer at bus 9'],
  [{ fullMw: 0 }, 'The full size'],
  [{ leastMw: 101 }, 'The least size'],
  [{ flexibleMw: 101 }, 'The flexible MW'],
  [{ leastMw: 0 }, 'The least size'],
  [{ flexibleMw: -1 }, 'The flexible MW'],
  [{ sizes: 101 }, '1 to 100 sizes'],
  [{ from: '2030-01-01', ramp: [{ from: '2028-01-01', mw: 0 }] }, 'A ramp must rise'],
  [{ from: '2030-01-01', ramp: [{ from: '2030-01-01', mw: 50 }] }, 'A ramp must rise'],
  [{ sizes: 0 }, '1 to 100 sizes'],
  [{ ramp: [{ from: '2028-01-01', mw: 50 }] }, 'A ramp must rise'],
  [{ from: '2030-01-01', ramp: [{ from: '2028-01-01', mw: 150 }] }, 'A ramp must rise'],
])('refuses %j', (need, text) => {
  expect(() => optionsFor(OFFERS, { buses: [1], fullMw: 100, ...need })).toThrow(text);
});
