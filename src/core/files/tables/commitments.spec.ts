import { readCommitments } from '.';

const read = (...lines) =>
  readCommitments({ name: 'sold.csv', bytes: Buffer.from(lines.join('\n')) });

describe('a table of commitments', () => {
  it('may have firm and flexible MW side by side, with a risk and dates', async () => {
    expect(
      await read(
        'Bus;Firm (kW);Non-firm MW;Risk;Start date;Until',
        '118;1500;;0;2028;',
        '214;;40,5;2,5 %;01.02.2028;2030-01-01',
      ),
    ).toEqual([
      { bus: 118, firmMw: 1.5, from: '2028-01-01' },
      { bus: 214, flexibleMw: 40.5, risk: 0.025, from: '2028-02-01', until: '2030-01-01' },
    ]);
  });

  it("may be a study's own products, or plain MW, which are firm", async () => {
    expect(
      await read(
        'Product,Bus,Name,Kind,MW,Risk,MWh a year',
        '1,7,Mill,firm,95,0,',
        '2,7,Mill,flexible,1.2,0.05,3',
      ),
    ).toEqual([
      { bus: 7, firmMw: 95 },
      { bus: 7, flexibleMw: 1.2, risk: 0.05 },
    ]);
    expect(await read('bus,MW', '7,10')).toEqual([{ bus: 7, firmMw: 10 }]);
  });

  it.each([
    [['site,bus,firm', 'Mill,7,2', 'Total,7,2'], 'line 3: this row looks like a total'],
    [['bus,frim MW,flexible MW', '7,1,2'], 'is "frim MW" the "firm MW" column?'],
    [['bus,firm MW,flexible MW', '7,,'], 'line 2: "7" in column "bus" has no MW'],
    [['bus,kind,MW', '7,soft,2'], 'is neither "firm" nor "flexible"'],
    [['bus,flexible,risk', '7,2,5'], 'is not a risk above 0 and below 1'],
    [['bus,firm,from', '7,2,01/02/2028'], 'could have its day or its month first'],
    [['bus,firm,until', '7,2,2030'], 'could end with that year or before it'],
    [['bus,firm,from,until', '7,2,2030-01-01,2029-01-01'], 'is not after the start'],
  ])('refuses %j', async (lines, message) => {
    await expect(read(...lines)).rejects.toThrow(message);
  });
});
