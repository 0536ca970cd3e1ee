import { encode } from 'iconv-lite';
import {
  expectResultOrPlace,
  fileOf,
  fixture,
  fixtureText,
  mutationsOf,
} from '../../../../test/support/input-files';
import { sitesCsv } from '../../capacity/report/csv';
import { readProfile, readRequests, readWithdrawalLimits } from '.';

const table = (name) => fixture(`tables/${name}`);
const megawattsIn = async (text) => (await readRequests(fileOf(text))).map(({ mw }) => mw);

describe('readRequests', () => {
  const REQUESTS = [
    { bus: 118, mw: 1427.5 },
    { bus: 218, mw: 60 },
  ];

  it.each([
    'requests.csv',
    'requests-semicolons.csv',
    'requests-units-row.tsv',
    'requests-typed.csv',
  ])('reads %s', async (name) => expect(await readRequests(table(name))).toEqual(REQUESTS));

  it("reads back a study's table of sites", async () => {
    const explanation = { reason: 'Met in full, with "room" to spare', limits: [] };
    const sites = [{ bus: 118, requestMw: 191.385, firmMw: 1, flexibleMw: 2 }].map((site) => ({
      ...site,
      firmExplanation: explanation,
      flexibleExplanation: explanation,
    }));
    expect(await readRequests(fileOf(sitesCsv({ sites })))).toEqual([{ bus: 118, mw: 191.385 }]);
  });

  it('reads what Excel saves as Unicode text', async () => {
    const text = fixtureText('tables/requests.csv').replaceAll(',', '\t').replaceAll('\n', '\r\n');
    expect(await readRequests(fileOf(encode(text, 'utf-16')))).toEqual(REQUESTS);
  });

  it.each([
    ['bus,mw\n1,1.234', [1.234]],
    ['bus,mw\n1,"1,234"', [1234]],
    ['bus,mw\n1,"1,234"\n2,"2,5"', [1.234, 2.5]],
    ['bus;mw\n1;1,234', [1.234]],
    ['bus;mw\n1;1.234\n2;2,5', [1234, 2.5]],
    ['bus;mw\n1;1.234\n2;2.5', [1.234, 2.5]],
    ['bus;mw\n1;0.125', [0.125]],
    ['bus;share;mw\n1;0.5;191.385', [191.385]],
    ["bus;mw\n1;1'234.5\n2;1\u202f234,5\n3;1,23,456", [1234.5, 1234.5, 123456]],
    ['bus,mw\n1.0,４２\n2,4.2E+1', [42, 42]],
    ['sep=;\nbus;Load [GW]\nBus 1;0,35', [350]],
    ['bus,MW requested,Capacity (MW)\n1,5,9', [5]],
  ])('reads the figures of %j', async (text, megawatts) => {
    expect(await megawattsIn(text)).toEqual(megawatts);
  });

  it.each([
    ['bus;mw\n1;1.234', 'line 2: "1.234" in column "mw" is ambiguous'],
    ['bus\tmw\n1\t1,234', 'line 2: "1,234" in column "mw" is ambiguous'],
    ['bus;mw\n1;1,5\n2;2.5\n3;1,234', 'line 4: "1,234" in column "mw" is ambiguous'],
    ['bus,phases,mw\n1,"1,2",191.385', 'line 2: "191.385" in column "mw" is ambiguous'],
    ['bus,mw\n1,427,5', "line 2: this row has more cells than the header's 2"],
    ['bus;mw\n1;1.23.4', 'line 2: "1.23.4" in column "mw" is not a number'],
    ['bus;mw\n1;1.234.5', 'line 2: "1.234.5" in column "mw" is not a number'],
    ['bus,note,mw\n1,"two\nlines",5\n\n2,,n/a', 'line 5: "n/a" in column "mw" is not a number'],
    ['bus,mw\n1,', 'line 2: column "mw" is empty'],
    ['bus,mw\n1,-5', 'line 2: "-5" in column "mw" is below 0.001'],
    ['bus,mw\n1,5\n2,0', 'line 3: "0" in column "mw" is below 0.001'],
    ['bus,mw\n1,5 kW', 'line 2: "5 kW" in column "mw" is not in the column\'s unit'],
    ['bus,mw\n1.5,5', 'line 2: "1.5" in column "bus" is not a whole number'],
    ['bus,mw\n1,"5\n2,6', 'line 2: a field in quotes is not closed'],
    ['bus,Request (MVA)\n1,5', 'line 1: "Request (MVA)" must be in MW, kW or GW'],
    ['bus,mw,request\n1,5,6', 'line 1: both "mw" and "request" could be'],
    ['bus,mw\n', 'line 1: there are no rows under the header'],
    ['118,427.5', 'line 1: expected a header with "bus" and "MW" (or "request"), but found "118"'],
  ])('refuses %j', async (text, cause) => {
    await expect(megawattsIn(text)).rejects.toThrow(`upload: ${cause}`);
  });

  it('refuses a table with too many cells', async () => {
    await expect(megawattsIn(','.repeat(10_000_001))).rejects.toMatchObject({ code: 'too-large' });
  });
});

describe('readWithdrawalLimits', () => {
  it('reads a limit for each bus', async () => {
    expect(await readWithdrawalLimits(table('withdrawal-limits.csv'))).toEqual([
      { bus: 218, mw: 200 },
    ]);
  });

  it('takes a limit of nothing', async () => {
    expect(await readWithdrawalLimits(fileOf('bus,limit\n7,0'))).toEqual([{ bus: 7, mw: 0 }]);
  });
});

it.each([
  ['requests-semicolons.csv', readRequests],
  ['requests-typed.csv', readRequests],
  ['withdrawal-limits.csv', readWithdrawalLimits],
  ['profile-periods.csv', readProfile],
  ['profile-timestamps.csv', readProfile],
])('every mutation of %s ends in a result or a located error', async (name, read) => {
  const mutations = mutationsOf(fixtureText(`tables/${name}`));
  await expectResultOrPlace(mutations, read, /^upload: (line \d+:|the file) /, 400);
});
