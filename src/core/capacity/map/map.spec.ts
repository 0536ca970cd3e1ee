import { bus, generator, line, networkOf } from '../../../../test/support/grids';
import { mapCapacity, mapSvg, parseSecureBase } from '.';
import { mapCsv, parseMapSpec, parseStudySpec, runStudy } from '..';

/** Bus 2 has 95 MW of room, and bus 3 beyond it none. Bus 4 is dead. */
const feeder = (ratingMw = 200) =>
  networkOf(
    [bus(1), bus(2, 80, { name: '=<Mill> & Co' }), bus(3, 20), bus(4)],
    [line(1, 2, ratingMw), line(2, 3, 15)],
  );

const map = (settings = {}, inputs = {}) =>
  mapCapacity({ network: feeder(), spec: parseMapSpec(settings), ...inputs });

describe('the map', () => {
  it('gives each live bus its figure and its limit', () => {
    expect(map().buses).toMatchObject([
      { bus: 1, firmMw: 5000, limit: null, factor: null },
      { bus: 2, firmMw: 95, limit: { branch: { number: 1 } }, factor: 1, preExisting: false },
      { bus: 3, firmMw: 0, limit: { branch: { number: 2 } }, preExisting: true },
    ]);
  });

  it('with dated cases gives what fits them all', () => {
    const cases = ['2028', '2030'].map((name) => ({ name, from: `${name}-01-01` }));
    expect(map({ cases }, { cases: [{}, { network: feeder(150) }] }).buses[1]).toMatchObject({
      firmMw: 45,
      case: '2030',
    });
  });

  it("starts from a secure study's base", async () => {
    const generators = [generator(1, 100, { maxMw: 900 }), generator(3, 0, { maxMw: 100 })];
    const network = { ...feeder(), generators };
    const spec = parseStudySpec({ requests: [{ bus: 2, mw: 10 }], dispatch: 'secure' });
    const secure = parseSecureBase(JSON.parse(JSON.stringify(await runStudy({ network, spec }))));
    const { buses, assumptions } = mapCapacity({ network, ...secure });
    expect(assumptions).toContainEqual(expect.stringContaining('base of the secure plan'));
    // The generator at bus 3 now carries enough of that bus's load to end the overload.
    expect(secure.base[1].baseMw).toBeGreaterThan(5);
    expect(buses[1].firmMw).toBeCloseTo((200 - (100 - secure.base[1].baseMw) - 4.5) / 0.9, 2);
    expect(() => map({}, secure)).toThrow('of another network');
  });

  it('refuses what it cannot map', () => {
    expect(() => map({ dispatch: 'secure' })).toThrow('Run a secure study, and map from its base');
    expect(() => map({}, { maxMw: 0 })).toThrow('maxMw must be a number from 0.001');
    expect(() => parseSecureBase({ spec: {} })).toThrow('there is no "plan"');
  });

  it('is written as CSV and SVG in which names stay text', () => {
    expect(mapCsv(map())).toContain("\r\n2,'=<Mill> & Co,230,95,Branch 1 (1 to 2),200,1\r\n");
    const svg = mapSvg(map(), feeder());
    expect(svg).toContain('<title>Bus 2 =&#60;Mill&#62; &#38; Co: 95 MW.');
    const marks = [
      ...svg.matchAll(/<circle cx="([\d.]+)" cy="([\d.]+)" r="[\d.]+" fill="(#\w+)"><title>/g),
    ];
    expect(new Set(marks.map(([, x, y]) => `${x} ${y}`)).size).toBe(3);
    expect(new Set(marks.map((mark) => mark[3])).size).toBe(3);
    const lone = networkOf([bus(1)], []);
    expect(mapSvg(map({}, { network: lone }), lone)).not.toContain('NaN');
  });
});
