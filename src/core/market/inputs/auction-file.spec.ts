import { isProjectAuctionFile, parseAuctionFile, parseProjectAuctionFile } from './auction-file';

const parts = [{ offer: 1, mw: 100 }];
const bidder = (value) => ({
  name: 'Ada',
  projects: [{ name: 'Campus', options: [{ parts, value }] }],
});
const withoutProjects = (count) => Array(count).fill({ name: 'Ada', projects: [] });

it.each([
  [{ envelope: {} }, true],
  [{ rules: { format: 'projects' } }, true],
  [{ rules: { format: 'products' } }, false],
  [{ rules: null }, false],
  [{}, false],
  [null, false],
])('takes %j for a project auction: %s', (raw, isOne) => {
  expect(isProjectAuctionFile(raw)).toBe(isOne);
});

it("parts a bidder's values from the projects that it declares", () => {
  expect(parseProjectAuctionFile({ bidders: [bidder(250)] }).bidders).toMatchObject([
    {
      name: 'Ada',
      projects: [{ name: 'Campus', options: [{ parts }] }],
      valuation: { projects: [{ values: ['250.00'] }] },
    },
  ]);
});

it('names the bidder whose project is at fault', () => {
  expect(() => parseProjectAuctionFile({ bidders: [bidder(250), bidder('much')] })).toThrow(
    'bidders[1]: Project 1 (Campus), option 1: value',
  );
});

it('takes a list of 1 to 5,000 bidders', () => {
  expect(parseProjectAuctionFile({ bidders: withoutProjects(5000) }).bidders).toHaveLength(5000);
  for (const bidders of [undefined, 'Ada', [], withoutProjects(5001)]) {
    expect(() => parseAuctionFile({ bidders })).toThrow(
      'The auction file: bidders must be a list of 1 to 5000 entries',
    );
  }
});
