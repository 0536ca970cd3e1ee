import { bus, generator, line, networkOf } from '../../../test/support/grids';
import { diagramAround, inspectNetwork, listBuses } from '.';

describe('inspectNetwork', () => {
  const network = networkOf(
    [
      bus(1),
      bus(2, 40, { shuntMw: 2 }),
      bus(30),
      bus(31, 15),
      bus(40, 9),
      bus(41),
      bus(50, 7, { type: 4 }),
    ],
    [
      line(1, 2, 100),
      line(30, 31, 10, { reactancePu: 0 }),
      line(40, 41),
      line(2, 50),
      line(2, 30, 0, { inService: false }),
    ],
    {
      generators: [
        generator(1, 10),
        generator(31, 0, { maxMw: 5 }),
        generator(30, 0),
        generator(40, 9, { inService: false }),
      ],
      dcLines: [{ from: 2, to: 31, sentMw: 5, receivedMw: 4, inService: true }],
    },
  );

  it('solves each island from its own reference, with shunts and DC lines', () => {
    const { flows, islands, loadMw, counts, mostLoaded } = inspectNetwork(network);
    expect(flows.map(({ number, mw }) => [number, mw])).toEqual([
      [1, 47],
      [2, 11],
      [3, 0],
    ]);
    expect(islands.map(({ referenceBus }) => referenceBus)).toEqual([1, 30, null]);
    expect(loadMw).toBe(64);
    expect(counts).toEqual({ buses: 6, branches: 3, generators: 3, dcLines: 1 });
    expect(mostLoaded.map(({ number }) => number)).toEqual([2, 1, 3]);
  });

  it('states each assumption', () => {
    expect(inspectNetwork(network).warnings).toEqual([
      expect.stringMatching(/^Isolated.*: 50\.$/),
      expect.stringMatching(/^A reactance of zero.*: 2\.$/),
      expect.stringMatching(/dead island.*: 40, 41\.$/),
      expect.stringMatching(/largest generator.*: 30\.$/),
    ]);
    expect(
      inspectNetwork(networkOf([bus(1), bus(2, 5, { type: 3 })], [line(1, 2)])).warnings,
    ).toEqual([
      expect.stringMatching(/first reference.*: 2\.$/),
      expect.stringContaining('No branch has a rating'),
    ]);
  });

  it('lists the buses in service, with their generation', () => {
    expect(listBuses(network).map(({ number }) => number)).toEqual([1, 2, 30, 31, 40, 41]);
    expect(listBuses(network)[0].generationMw).toBe(10);
  });
});

describe('diagramAround', () => {
  const chain = (length) => {
    const buses = Array.from({ length }, (_, i) => bus(i + 1));
    return networkOf(
      buses,
      buses.slice(1).map(({ number }) => line(number - 1, number)),
    );
  };

  it('gives all of a small network', () => {
    expect(diagramAround(chain(40), [3])).toMatchObject({
      isWhole: true,
      branches: { length: 39 },
    });
  });

  it('gives the neighbourhood in a large one', () => {
    const { buses, branches, isWhole } = diagramAround(chain(1000), [500]);
    expect([isWhole, buses.length, branches.length]).toEqual([false, 150, 149]);
    expect(buses.every(({ number }) => Math.abs(number - 500) <= 75)).toBe(true);
  });
});
