import { encode } from 'iconv-lite';
import {
  expectResultOrPlace,
  fileOf,
  fixture,
  fixtureText,
  mutationsOf,
} from '../../../../test/support/input-files';
import { readBidders, readBids, readValuation } from '.';

const table = (name) => fixture(`tables/${name}`);

describe('readBidders', () => {
  const BIDDERS = [
    { name: 'Société A', eligibilityMw: 400, budget: '1250000.50' },
    { name: 'Bidder B' },
  ];
  const text = fixtureText('tables/bidders.csv');

  it.each([
    ['UTF-8', text],
    ['a Windows code page', encode(text, 'windows-1252')],
    ['accents as separate characters', text.normalize('NFD')],
  ])('reads %s', async (_, content) => expect(await readBidders(fileOf(content))).toEqual(BIDDERS));

  it('reads a deposit where there is one', async () => {
    expect(await readBidders(fileOf('name,deposit\nA,1500.5\nB,'))).toEqual([
      { name: 'A', deposit: '1500.50' },
      { name: 'B' },
    ]);
  });

  it('takes a total for a bidder unless it is the whole name in the last row', async () => {
    for (const rows of ['Total\nA', 'A\nTotal Energy', 'A\nSum Total']) {
      expect(await readBidders(fileOf(`name\n${rows}`))).toHaveLength(2);
    }
  });

  it('takes names of 200 characters, and 5,000 bidders', async () => {
    const read = (...names) => readBidders(fileOf(['name', ...names].join('\n')));
    expect(await read('A'.repeat(200))).toHaveLength(1);
    await expect(read('A'.repeat(201))).rejects.toThrow('is longer than 200 characters');
    const names = Array.from({ length: 5_001 }, (_, place) => `Bidder ${place}`);
    await expect(read(...names)).rejects.toThrow('line 5002: an auction takes at most 5000');
  });

  it('does not take a title for the header of a list of names', async () => {
    expect(await readBidders(fileOf('Bidders\nName\nA'))).toEqual([{ name: 'A' }]);
  });

  it('keeps a first bidder whose other cells are not figures', async () => {
    expect(await readBidders(fileOf('name,currency\nA,USD\nB,-'))).toHaveLength(2);
  });

  it('does not take a bidder for a row of units or a header', async () => {
    const bidders = await readBidders(fileOf('Company\nALL\nName\nBidder'));
    expect(bidders.map(({ name }) => name)).toEqual(['ALL', 'Name', 'Bidder']);
  });

  it.each([
    ['name,budgte\nA,5', 'line 1: is "budgte" meant to be "budget"?'],
    ['name,Budget ($M)\nA,5', 'line 1: "Budget ($M)" must hold plain amounts'],
    ['name,budget in millions\nA,5', 'line 1: "budget in millions" must hold plain amounts'],
    ['name,budget\nA,5k', 'line 2: "5k" in column "budget" is not a plain amount'],
    ['name,budget\nA,0.125', 'line 2: "0.125" in column "budget" is not an amount'],
    ['name,budget\n,5', 'line 2: the bidder has no name'],
    ['name\nA\na', 'line 3: "a" in column "name" repeats line 2'],
    ['name\nA\x1b[0m', 'line 2: "A [0m" in column "name" holds control characters'],
    ['name,budget\nA,5\nTotal,5', 'line 3: "Total" in column "name" looks like a row of totals'],
    [encode('name\n北方', 'gbk'), 'line 2: the file is not Unicode'],
  ])('refuses %s', async (content, cause) => {
    await expect(readBidders(fileOf(content))).rejects.toThrow(cause);
  });
});

describe('readValuation', () => {
  it('takes a class that every row repeats, and refuses rows that differ', async () => {
    const read = (second) => readValuation(fileOf(`product,value,class\n1,5,unit\n2,6,${second}`));
    expect(await read('Unit')).toMatchObject({ class: 'unit' });
    await expect(read('additive')).rejects.toThrow('differs from line 2');
  });

  const values = ['59.52', '40.00'];

  it.each([
    [{}, { class: 'additive', values }],
    [{ class: 'unit' }, { class: 'unit', values }],
    [{ k: 2 }, { class: 'k-demand', k: 2, values }],
  ])('reads values by product, given %j', async (options, valuation) => {
    expect(await readValuation(table('valuation.csv'), options)).toEqual(valuation);
  });

  it('reads totals by quantity', async () => {
    const valuation = await readValuation(table('valuation-symmetric.csv'));
    expect(valuation).toEqual({ class: 'symmetric', totals: ['75.00', '120.50'] });
  });

  it('takes the class from the table', async () => {
    const file = fileOf('product,value,class,k\n1,59.52,k-demand,1\n2,40');
    expect(await readValuation(file)).toEqual({ class: 'k-demand', k: 1, values });
  });

  it('reads JSON in any encoding', async () => {
    const file = fileOf(encode(' {"class": "unit", "values": [59.52, "40"]}', 'utf-16'));
    expect(await readValuation(file)).toEqual({ class: 'unit', values });
  });

  it.each([
    ['product,value\n1,5\n3,5', {}, 'line 3: "3" in column "product" leaves a gap'],
    ['product,value\n1,5\n1,6', {}, 'line 3: "1" in column "product" repeats line 2'],
    ['product,value ($/MW)\n1,5', {}, 'not multiples or rates'],
    ['product,value\n1,5', { class: 'symmetric' }, 'needs the columns "quantity" and "total"'],
    ['{"class": "unit", "values": [1]}', { class: 'additive' }, 'unit, but additive was asked for'],
  ])('refuses %j', async (text, options, cause) => {
    await expect(readValuation(fileOf(text), options)).rejects.toThrow(cause);
  });
});

describe('readBids', () => {
  it.each(['maybe', 'not yet', 'yesterday', 'piano'])(
    'takes %j for no answer on withdrawing',
    async (word) => {
      const file = fileOf(`product,amount,withdraw\n1,,${word}`);
      await expect(readBids(file)).rejects.toThrow('is neither "yes" nor "no"');
    },
  );

  it('names no withdrawals where there are none', async () => {
    expect(await readBids(fileOf('product,amount,withdraw\n1,2,no'))).toStrictEqual({
      bids: [{ product: 1, amount: '2.00' }],
    });
  });

  it('reads bids and withdrawals, in product order', async () => {
    expect(await readBids(table('bids.csv'))).toEqual({
      bids: [
        { product: 1, amount: '2.00' },
        { product: 3, amount: '8.50' },
      ],
      withdraw: [2],
    });
  });

  it('refuses two bids on one product', async () => {
    await expect(readBids(fileOf('product,amount\n1,2\n1,3'))).rejects.toThrow('repeats line 2');
  });
});

it.each([
  ['bidders.csv', readBidders],
  ['valuation.csv', readValuation],
  ['bids.csv', readBids],
])('every mutation of %s ends in a result or a located error', async (name, read) => {
  const mutations = mutationsOf(fixtureText(`tables/${name}`));
  await expectResultOrPlace(mutations, read, /^upload: (line \d+:|the file) /, 400);
});
