import { readFileSync } from 'node:fs';
import { describeWithNetworks, sharedPath } from '../../../test/support/shared-data';
import { readNetwork } from '../../core/grid/readers';
import { parseAuctionFile } from '../../core/market';
import { madeUpAuction, madeUpSpecs } from './made-up';

const bus = (number, type, loadMw) => ({ number, type, loadMw, shuntMw: 0 });
const networkOf = (buses) => ({
  buses,
  branches: [{ from: 1, to: 2, reactancePu: 0.1, tap: 0, rateAMw: 10, inService: true }],
  generators: [],
  dcLines: [],
  warnings: [],
});

it('asks nothing on a dead island, and falls back on the reference bus', () => {
  const specs = madeUpSpecs(networkOf([bus(1, 3, 0), bus(2, 1, 200), bus(3, 1, 900)]));
  expect(specs[0].requests).toEqual([
    { bus: 2, mw: 15 },
    { bus: 1, mw: 15 },
  ]);
  expect(specs.at(-1).requests).toEqual([{ bus: 1, mw: 30 }]);
});

it('asks for something on a network with no load', () => {
  const [{ requests }] = madeUpSpecs(networkOf([bus(1, 3, 0), bus(2, 1, 0)]));
  expect(requests.map(({ mw }) => mw)).toEqual([0.1, 0.1]);
});

it.each([1, 2, 24])('makes up a valid bidder of each class for %d products', (count) => {
  const products = Array.from({ length: count }, (_, index) => ({
    number: index + 1,
    bus: 1,
    kind: 'firm',
    mw: 1 + ((index * 7) % 11),
    risk: 0,
  }));
  const { bidders } = parseAuctionFile({ ...madeUpAuction(products), products });
  expect(new Set(bidders.map(({ valuation }) => valuation.class)).size).toBe(4);
});

describeWithNetworks("on the paper's network", () => {
  it("arrives at the paper's requests", () => {
    const bytes = readFileSync(sharedPath('networks/pglib/pglib_opf_case73_ieee_rts.m'));
    const [{ requests }] = madeUpSpecs(readNetwork({ name: 'case73.m', bytes }));
    expect(requests).toEqual([118, 218, 318].map((bus) => ({ bus, mw: 427.5 })));
  });
});
