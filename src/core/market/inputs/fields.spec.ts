import { refusalOf } from '../../../../test/support/tabletop';
import { parseAuctionInput, parseCorrection } from './auction-input';
import { parseRuleChange } from './rules-input';

const FLEXIBLE = { bus: 1, kind: 'flexible', mw: 10, risk: 0.05 };
const faultOf = (fields) =>
  refusalOf(() => parseAuctionInput({ name: 'Spring', products: [FLEXIBLE], ...fields }))?.message;
const faultOfProduct = (fields) => faultOf({ products: [{ ...FLEXIBLE, ...fields }] });

it.each([-0.1, 1, 1.5, '0.5', [0.5]])('refuses a risk of %j', (risk) => {
  expect(faultOfProduct({ risk })).toMatch('products[0].risk must be 0 for firm capacity, and');
});

it('holds a figure to its greatest value, and a list to its greatest length', () => {
  expect(faultOfProduct({ mw: 1e9 })).toMatch('products[0].mw must be a number from 0.001 to');
  expect(faultOf({ products: Array(5_001).fill(FLEXIBLE) })).toMatch('a list of 1 to 5000 entries');
});

it('takes three capital letters as a currency, and nothing else', () => {
  expect(faultOf({ currency: 'EUR' })).toBeUndefined();
  for (const currency of ['eur', 'EURO', ' EUR', ['EUR']]) {
    expect(faultOf({ currency })).toMatch('currency must be a code of three capital letters');
  }
});

it.each([
  [{ products: undefined }, 'products'],
  [{ products: undefined, rules: { format: 'projects' } }, 'envelope'],
  [{ envelope: { offers: [FLEXIBLE], limits: [] } }, 'envelope'],
])('asks for one thing to sell, given %j', (fields, outright) => {
  expect(faultOf(fields)).toMatch(`needs either studyId or ${outright},`);
});

it('takes a correction only if it says something', () => {
  expect(parseCorrection({ reservePerMw: 5 })).toEqual({ reservePerMw: 5 });
  expect(() => parseCorrection({})).toThrow('The correction is empty');
});

it('refuses a change to a least rise that is above the greatest', () => {
  const percentIncrement = { floor: 0.3, ceiling: 0.2, smoothing: 0.5 };
  expect(() => parseRuleChange({ percentIncrement })).toThrow(/floor.*ceiling/);
});
