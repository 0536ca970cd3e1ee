import { fixtureText } from '../../../../../test/support/input-files';
import { readRaw } from './raw';
import { readRawx } from './rawx';

const RAW = fixtureText('networks/devices.raw');
const RAWX = fixtureText('networks/devices.rawx');
const changed = (from, to) => {
  expect(RAW).toMatch(from);
  return readRaw(RAW.replace(from, to));
};
const transfer = (from, to, sentMw, receivedMw) => ({
  from,
  to,
  sentMw: expect.closeTo(sentMw, 6),
  receivedMw: expect.closeTo(receivedMw, 6),
  inService: true,
});

describe('devices in a PSS/E case', () => {
  // Each is 1 kA through 10 ohms, which loses 10 MW.
  it.each([
    ['MW at the rectifier', '1,10.0,210.0,200.0,0.0,0.0'],
    ['MW at the inverter', '1,10.0,-200.0,200.0,0.0,0.0'],
    ['amperes', '2,10.0,1000.0,200.0,0.0,0.0'],
    ['MW, with the voltage held at the rectifier', '1,10.0,210.0,210.0,0.0,10.0'],
    ['MW at the inverter, with the voltage held midway', '1,10.0,-200.0,205.0,0.0,5.0'],
    ['amperes, with the voltage held midway', '2,10.0,1000.0,205.0,0.0,5.0'],
  ])('gives a two-terminal line set in %s its losses', (_, data) => {
    expect(changed(/'PAIR'.*/, `'PAIR',${data}`).dcLines[0]).toEqual(transfer(1, 3, 210, 200));
  });

  it('takes converter and line losses off a VSC line, in either direction', () => {
    // 0.5 kA: 1 MW in each of the first converter and the line, and 0.2 MW in the second.
    expect(readRaw(RAW).dcLines[1]).toEqual(transfer(3, 2, 52, 49.8));
    expect(changed('-52.0', '48.0').dcLines[1]).toEqual(transfer(2, 3, 50.2, 48));
  });

  it.each([
    ["'PAIR',1", "'PAIR',0", 4],
    ["'VSC',1", "'VSC',0", 4],
    ['2,1,1,100.0', '2,0,1,100.0', 4],
    ["'TEE',3,4,3,1", "'TEE',3,4,3,0", 3],
    ["'SERIES',1,2,1", "'SERIES',1,2,0", 4],
  ])('moves nothing once %s is %s', (from, to, running) => {
    expect(changed(from, to).dcLines.filter(({ inService }) => inService)).toHaveLength(running);
  });

  it('solves a multi-terminal line set in MW or in amperes', () => {
    // 0.2 kA enters at 515 kV, and 0.1 kA leaves at 500 kV by each of the other arms.
    const expected = [transfer(1, 2, 103, 100), transfer(2, 3, 50, 50)];
    expect(readRaw(RAW).dcLines.slice(2, 4)).toEqual(expected);
    const inAmperes = changed(/3,4,3,1(.*?)103.0(.*?)-50.0/s, '3,4,3,2$1200.0$2-100.0');
    expect(inAmperes.dcLines.slice(2, 4)).toEqual(expected);
  });

  it('takes a series FACTS device as a transfer or a branch, by its mode', () => {
    expect(readRaw(RAW).dcLines.slice(4)).toEqual([transfer(1, 2, 40, 40)]);
    const inMode = (mode) => changed("'SERIES',1,2,1", `'SERIES',1,2,${mode}`);
    expect(inMode(3).branches[3]).toMatchObject({ from: 1, to: 2, reactancePu: 0.02, rateAMw: 80 });
    expect(inMode(2).branches[3].reactancePu).toBe(0);
    expect(inMode(4).warnings).toContainEqual(expect.stringMatching(/series voltage.*: 1-2/));
  });

  it.each([
    ['between points, with a complex factor', '1.0,0.0,15.0', 0.1 * 1.2 + 0.01 * 0.1],
    ['beyond the last point', '1.0,0.0,-45.0', 0.15],
  ])("corrects a phase shifter's reactance %s", (_, winding, reactancePu) => {
    expect(changed('1.0,0.0,15.0', winding).branches[2].reactancePu).toBeCloseTo(reactancePu, 9);
  });

  it('corrects by ratio, from the pairs of revision 33', () => {
    const text = fixtureText('networks/same-revision-33.raw')
      .replace(',33,0,', ',33,4,')
      .replace('0 / END OF IMPEDANCE', '4,0.9,0.8,1.1,1.2,0,0\n$&');
    expect(readRaw(text).branches[4].reactancePu).toBeCloseTo(0.08 * 1.1, 9);
  });

  it.each([
    [0, [0.1, 0.05, 0.05]],
    [1, [0.1, 0.1, 0]],
  ])('corrects three windings with ZCOD %i', (code, reactancesPu) => {
    const { branches } = changed(
      /1,3,0,'1'.*\n.*\n(.*),15.0(.*)\n.*([^]*)7,-30.*\n.*/,
      `1,2,3,'1'${','.repeat(18)}${code}\n0,0.1,,0,0.1,,0,0.1\n$1,0$2\n1\n1$37,0.0,2.0,0.0`,
    );
    const expected = reactancesPu.map((x) => expect.closeTo(x, 9));
    expect(branches.slice(2).map(({ reactancePu }) => reactancePu)).toEqual(expected);
  });

  it('loads a bus with its induction machine, and names each open switch', () => {
    const { buses, warnings } = readRaw(RAW);
    expect(buses[1].shuntMw).toBe(8);
    expect(warnings.slice(1)).toEqual([
      expect.stringMatching(/split their bus.*: COUPLER \(substation 5, nodes 1-2, bus 2\)/),
      expect.stringMatching(/split no bus.*: SPARE/),
    ]);
  });

  it.each([
    ['3,2,1,-52.0', '9,2,1,-52.0', /VSC DC line .* left out: line 28: bus 9/],
    ['3,2,1,-52.0', '3,1,1,-52.0', /VSC DC line .* left out: line 30: TYPE2/],
    ["'TEE',3,4,3", "'TEE',3,4,9", /multi-terminal DC .* left out: .* cut short/],
    ["3,4,'1',1,50.0", "1,4,'2',1,50.0", /losses of these DC lines .*: TEE/],
    [',33,7', ',33,8', /impedance correction .* left out: line 20: TAB1/],
    ['0 / END OF GNE', "'BOX','MODEL',1,2,0,0,0\n$&", /GNE device data from line 56/],
  ])('warns once %s is %s, and reads on', (from, to, warning) => {
    const { warnings, dcLines } = changed(from, to);
    expect(warnings).toContainEqual(expect.stringMatching(warning));
    expect(dcLines.at(-1)).toEqual(transfer(1, 2, 40, 40));
  });

  it('never loses a device unseen in a file that is cut at a line', () => {
    const lines = RAW.split('\n');
    const whole = readRaw(RAW);
    const firstDevice = lines.findIndex((line) => line.startsWith("'VSC'"));
    for (let count = firstDevice; count <= lines.findIndex((it) => /^'SERIES/.test(it)); count++) {
      const { dcLines, warnings } = readRaw(lines.slice(0, count).join('\n'));
      expect(dcLines).not.toEqual(whole.dcLines);
      expect(warnings).toContainEqual(expect.stringMatching(/no closing Q/));
    }
  });
});

describe('readRawx', () => {
  it('reads every device as RAW has it', () => {
    expect(readRawx(RAWX)).toEqual({ ...readRaw(RAW), format: 'PSS/E RAWX revision 35' });
  });

  it.each([
    ['"load"', '"lode"', 'not known, and not read: "lode"'],
    ['"pl"', '"lp"', 'take their defaults: load.pl'],
    ['[3, 1, 400]', '[3, 1]', 'none has slipped: load row 1'],
  ])('warns once %s is %s', (from, to, warning) => {
    const { warnings } = readRawx(RAWX.replace(from, to));
    expect(warnings).toContainEqual(expect.stringContaining(warning));
  });

  it.each([
    ['[3, 1, 400]', '[3, 1, "400"]', 'table "load" row 1: PL (field 3) must be a number'],
    ['[3, 1, 400]', '[4, 1, 400]', 'table "load" row 1: bus 4 is not among the buses'],
    ['"stat", "pl"', '"pl", "pl"', 'table "load": it names a field twice'],
    ['"generator"', '"load"', '"load" is given twice'],
  ])('refuses %s written as %s', (from, to, cause) => {
    expect(() => readRawx(RAWX.replace(from, to))).toThrow(cause);
  });
});
