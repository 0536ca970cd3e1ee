import { commitmentFor } from './award-commitments';

const AWARD = {
  id: 'a',
  holder: 'A',
  bus: 2,
  kind: 'firm',
  mw: 5,
  risk: 0,
  from: null,
  until: null,
  status: 'awarded',
  inServiceFrom: null,
};
const UNDATED = { uploadedOn: '2027-03-01', today: '2027-06-01' };
const DATED = { ...UNDATED, cases: [{ from: '2030-01-01' }, { from: '2028-01-01' }] };
const NONE = 'none';

test.each([
  ['that starts later counts', { from: '2035-01-01' }, UNDATED, undefined],
  ['that has run out does not', { until: '2027-06-01' }, UNDATED, NONE],
  ['in service by the upload does not', { inServiceFrom: '2027-03-01' }, UNDATED, NONE],
  ['in service since the upload counts', { inServiceFrom: '2027-03-02' }, UNDATED, undefined],
  ['in service by the first case does not', { inServiceFrom: '2028-01-01' }, DATED, NONE],
  [
    'in service within a case counts to its end',
    { inServiceFrom: '2028-01-02' },
    DATED,
    '2030-01-01',
  ],
  [
    'in service within the last case counts for good',
    { from: '2031-01-01', inServiceFrom: '2031-01-01' },
    DATED,
    undefined,
  ],
  [
    'in service from its first day, a case, does not',
    { from: '2030-01-01', inServiceFrom: '2030-01-01' },
    DATED,
    NONE,
  ],
  [
    'that ends first keeps its own end',
    { until: '2029-01-01', inServiceFrom: '2028-06-01' },
    DATED,
    '2029-01-01',
  ],
  ['that ends before the first case does not', { until: '2028-01-01' }, DATED, NONE],
])('an award %s', (_, terms, dates, until) => {
  const commitment = commitmentFor({ ...AWARD, ...terms }, dates);
  expect(commitment === null ? NONE : commitment.until).toBe(until);
});
