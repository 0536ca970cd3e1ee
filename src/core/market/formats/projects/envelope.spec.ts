import { ProjectTable, projectOf, TWO_SITES } from '../../../../../test/support/project-table';
import { refusalOf } from '../../../../../test/support/tabletop';
import { MAX_BIDDERS } from '../../../common/limits';
import { formatOf } from '..';
import { sale } from './envelope';

const FIRM = { bus: 1, kind: 'firm', mw: 10 };
const offering = (fields) => ({ envelope: { offers: [{ ...FIRM, ...fields }], limits: [] } });

function envelopeOf(offerCount, limitCount) {
  const limit = { name: 'The line', factors: Array(offerCount).fill(0), roomMw: 1 };
  return { offers: Array(offerCount).fill(FIRM), limits: Array(limitCount).fill(limit) };
}

it.each([
  [{}, 'sells an envelope, not products'],
  [{ envelope: TWO_SITES, products: [FIRM] }, 'sells an envelope, not products'],
  [offering({ risk: 0.05 }), 'envelope.offers[0].risk must be 0 for firm capacity'],
  ...['2029-12-31', '2030-01-01'].map((until) => [
    offering({ from: '2030-01-01', until }),
    'envelope.offers[0].until must be after its from, 2030-01-01',
  ]),
])('refuses to sell %j', (input, message) => {
  expect(refusalOf(() => sale(input)).message).toContain(message);
});

it.each([{ until: '2030-01-02' }, { from: '2030-01-01', until: '2030-01-02' }])(
  'sells an offer with %j, and no products',
  (dates) => expect(sale(offering(dates))).toEqual({ products: [], ...offering(dates) }),
);

it('takes two million factors, and no more', () => {
  expect(sale({ envelope: envelopeOf(2_000, 1_000) }).envelope.limits).toHaveLength(1_000);
  expect(refusalOf(() => sale({ envelope: envelopeOf(2_000, 1_001) }))).toEqual({
    code: 'too-large',
    message: expect.stringMatching('2000000 factors, and one of 2000 offers and 1001 limits'),
  });
});

it('has room for 5,000 bidders', () => {
  const { state } = new ProjectTable({ bidders: [] });
  const refusalWith = (count) =>
    refusalOf(() => formatOf(state).assertRoomForBidder({ ...state, bidders: Array(count) }));
  expect(refusalWith(MAX_BIDDERS - 1)).toBeNull();
  expect(refusalWith(MAX_BIDDERS)).toEqual({
    code: 'too-large',
    message: 'An auction takes at most 5000 bidders',
  });
});

it('holds an option to every limit, and not only to one', () => {
  const roomy = { name: 'The other line', factors: [1, 1, 1], roomMw: 900 };
  const envelope = { ...TWO_SITES, limits: [roomy, ...TWO_SITES.limits] };
  const bidders = [{ projects: [projectOf({ 1: 301 })] }];
  expect(refusalOf(() => new ProjectTable({ envelope, bidders })).code).toBe('does-not-fit');
});
