import fc from 'fast-check';
import { assembleKernels } from '../../../scripts/build-kernels';
import { bus, denseFlows, line, networkOf, randomNetworks } from '../../../test/support/grids';
import { findBridges } from './bridges';
import { statedLoads } from './dispatch';
import { eliminate } from './elimination';
import { buildGrid } from './grid';
import { worstImbalanceMw } from './kirchhoff';
import { KERNELS_BASE64 } from './lanes/kernels.generated';
import { PowerFlow } from './power-flow';

const supplies = fc.constantFrom('reference', 'generators');
const closeTo = (values) => values.map((value) => expect.closeTo(value, 5));

function flowsOf(network, supply?) {
  const grid = buildGrid(network);
  return [...new PowerFlow(grid, supply).readings([statedLoads(grid)])[0]];
}

const expectedFlows = (network, options?) =>
  closeTo(
    denseFlows(
      network,
      network.buses.map(({ loadMw }) => loadMw),
      options,
    ),
  );

describe('PowerFlow', () => {
  it('runs the kernels that kernels.wat describes', async () => {
    expect(KERNELS_BASE64).toBe(await assembleKernels());
  });

  it('agrees with a dense solve on random meshed networks', () => {
    const property = fc.property(
      randomNetworks({ isMeshed: true }),
      supplies,
      (network, supply) => {
        expect(flowsOf(network, supply)).toEqual(expectedFlows(network, { supply }));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  it('solves a network in which no bus offers a pivot', () => {
    const branches = [line(1, 2), line(2, 3, 0, { reactancePu: -0.1 }), line(3, 1)];
    const network = networkOf([bus(1), bus(2, 30), bus(3, 50)], branches);
    expect(eliminate(buildGrid(network)).core.buses).toHaveLength(2);
    for (const supply of ['reference', 'generators']) {
      expect(flowsOf(network, supply)).toEqual(expectedFlows(network, { supply }));
    }
  });

  it('refuses reactances that cancel, and names the bus', () => {
    const network = networkOf(
      [bus(1), bus(2, 30)],
      [line(1, 2), line(1, 2, 0, { reactancePu: -0.1 })],
    );
    expect(() => flowsOf(network)).toThrow('reactances cancel around bus 2');
  });

  it('keeps its precision beside a tiny reactance', () => {
    const branches = [
      line(1, 2, 0, { reactancePu: 5 }),
      line(2, 3, 0, { reactancePu: 2e-8 }),
      line(3, 4),
    ];
    const network = networkOf([bus(1), bus(2), bus(3), bus(4, 100)], branches);
    expect(flowsOf(network)).toEqual([100, 100, 100].map((mw) => expect.closeTo(mw, 4)));
  });

  it("is caught out by Kirchhoff's law when a flow is wrong", () => {
    const powerFlow = new PowerFlow(buildGrid(networkOf([bus(1), bus(2)], [line(1, 2)])));
    expect(worstImbalanceMw(powerFlow, Float64Array.of(0, 40), Float64Array.of(40))).toBe(0);
    expect(worstImbalanceMw(powerFlow, Float64Array.of(0, 40), Float64Array.of(37))).toBe(3);
  });
});

describe('findBridges', () => {
  it('finds just the branches without which there is no power flow', () => {
    const property = fc.property(randomNetworks({ isMeshed: true }), (network) => {
      const idle = network.buses.map(() => 0);
      const splitting = [...network.branches.keys()].filter(
        (without) => !denseFlows(network, idle, { without }),
      );
      expect(new Set(findBridges(buildGrid(network)).keys())).toEqual(new Set(splitting));
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });
});
