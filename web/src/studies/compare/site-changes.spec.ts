import { changeMw, datesOf, pairSites } from './site-changes';

const sitesOf = (figures) =>
  Object.entries(figures).map(([bus, firmMw]) => ({ bus: Number(bus), firmMw }));
const plain = { sites: sitesOf({ 1: 10.1, 2: 30 }) };
const dated = {
  periods: [
    { from: '2028-01-01', sites: sitesOf({ 1: 10.3, 3: 5 }) },
    { from: '2030-01-01', sites: sitesOf({ 1: 90, 3: 5 }) },
  ],
};
const changesOn = (date) =>
  pairSites(plain, dated, date).map((pair) => `${pair.bus}: ${changeMw(pair, 'firmMw')}`);

it('compares what is in force on a date, with sites that only one study has, the largest change first', () => {
  expect(datesOf(plain, dated, dated)).toEqual(['2028-01-01', '2030-01-01']);
  expect(changesOn('2027-06-01')).toEqual(['2: -30', '1: -10.1']);
  expect(changesOn('2029-12-31')).toEqual(['2: -30', '3: 5', '1: 0.2']);
  expect(changesOn('2030-01-01')).toEqual(['1: 79.9', '2: -30', '3: 5']);
});
