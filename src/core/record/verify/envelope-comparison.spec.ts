import { envelopeDifference } from './envelope-comparison';

const studied = () => ({
  offers: [
    { bus: 2, kind: 'firm', mw: 100 },
    { bus: 3, kind: 'firm', mw: 50 },
  ],
  limits: [{ name: 'Branch 1', factors: [0.5, 0.25], roomMw: 40 }],
});

function differenceAfter(change) {
  const sold = studied();
  change(sold);
  return envelopeDifference(sold, studied());
}

describe('an envelope on sale', () => {
  it("may be one step of rounding from the study's", () => {
    const change = ({ offers: [offer], limits: [limit] }) => {
      offer.mw = 100.001;
      Object.assign(limit, { roomMw: 39.999, factors: [0.500001, 0.249999] });
    };
    expect(differenceAfter(change)).toBeNull();
    expect(envelopeDifference(studied(), undefined)).toBe('The study gives no envelope');
  });

  it.each([
    ['has 1 offer, but the study gives 2', ({ offers }) => offers.pop()],
    ['has 0 limits, but the study gives 1', ({ limits }) => limits.pop()],
    ['Offer 2 was sold with mw 50.002, but the study gives 50', (e) => (e.offers[1].mw = 50.002)],
    ['Offer 1 was sold with bus 3, but the study gives 2', (e) => (e.offers[0].bus = 3)],
    ['with busName "Port", but the study gives none', (e) => (e.offers[0].busName = 'Port')],
    ['with kind none, but the study gives "firm"', (e) => delete e.offers[0].kind],
    [
      'Limit 1 of the envelope on sale is "Other", but the study gives "Branch 1"',
      (e) => (e.limits[0].name = 'Other'),
    ],
    ['has 40.002 MW of room, but the study gives 40', (e) => (e.limits[0].roomMw = 40.002)],
    ['0.499998 for offer 1, but the study gives 0.5', (e) => (e.limits[0].factors[0] = 0.499998)],
    ['0.3 for offer 2, but the study gives 0.25', (e) => (e.limits[0].factors[1] = 0.3)],
  ])('differs in that it %s', (difference, change) => {
    expect(differenceAfter(change)).toContain(difference);
  });
});
