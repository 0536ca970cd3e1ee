import { fixtureText } from '../../../../../test/support/input-files';
import { readRaw } from './raw';

const revision = (number) => fixtureText(`networks/same-revision-${number}.raw`);
const THREE_WINDINGS = fixtureText('networks/three-windings-and-dc.raw');
const near = (value) => expect.closeTo(value, 9);

/** The transformer from 230 kV to 115 kV, with other codes, impedances and windings. */
function transformer(codes, ...lines) {
  const record = [`30,40,0,'1',${codes}`, ...lines].join('\n');
  return readRaw(revision(33).replace(/^30,40,0,.*(\n.*){3}/m, record)).branches[4];
}

describe('readRaw', () => {
  it.each([
    ['per unit of the bus', '1,1', '1.1,999', '0.8,999'],
    ['kV', '2,1', '253,0', '92,0'],
    ['per unit of the winding', '3,1', '1,253', '0.5,184'],
    ['per unit of a winding whose NOMV is 0', '3,1', '1.1,0', '0.8,0'],
  ])('takes ratios in %s', (_, codes, first, second) => {
    const { reactancePu, tap } = transformer(codes, '0,0.1', first, second);
    expect(tap).toBeCloseTo(1.1 / 0.8, 9);
    // With an ideal transformer on each side, the DC susceptance is 1 / (x * t1 * t2).
    expect(reactancePu * tap).toBeCloseTo(0.1 * 1.1 * 0.8, 9);
  });

  it("takes a ratio in kV that is left out as the bus's voltage", () => {
    expect(transformer('2,1', '0,0.1', ',', ',').tap).toBe(1);
  });

  it.each([
    ['the system base', '1,1', '0.03,0.04,50', 0.04],
    ['its own base', '1,2', '0.03,0.04,50', 0.08],
    ['load loss and magnitude', '1,3', '1500000,0.05,50', 0.08],
  ])('takes an impedance as %s', (_, codes, impedances, reactancePu) => {
    expect(transformer(codes, impedances, '1', '1').reactancePu).toBeCloseTo(reactancePu, 9);
  });

  it.each([0, 2, 4])('takes out two windings whose status is %i', (status) => {
    expect(transformer(`1,1,1,0,0,2,'',${status}`, '0,0.1', '1', '1').inService).toBe(false);
  });

  it('says that NOMV does not rescale an impedance', () => {
    const { branches, warnings } = readRaw(THREE_WINDINGS.replace('420.0,0.0', '420.0,410.0'));
    expect(branches).toEqual(readRaw(THREE_WINDINGS).branches);
    expect(warnings).toContainEqual(expect.stringMatching(/NOMV .* not rescaled .*: 1-2-7/));
  });

  it('turns three windings into a star', () => {
    const { buses, branches } = readRaw(THREE_WINDINGS);
    expect(buses[3]).toMatchObject({ number: 8, name: 'Star point of 1-2-7', type: 1 });
    expect(branches).toMatchObject([
      { from: 1, to: 8, reactancePu: near(0.07), tap: 1.05, rateAMw: 200 },
      { from: 2, to: 8, reactancePu: near(0.03), tap: 1, rateAMw: 150 },
      { from: 7, to: 8, reactancePu: near(0.17), tap: 0.95, rateAMw: 50, shiftDegrees: 30 },
    ]);
  });

  it('keeps ids, names, and the branches of a three-winding transformer', () => {
    const { branches, generators, areas, zones } = readRaw(revision(35));
    expect(branches.map(({ circuit }) => circuit)).toEqual(['1', '2', '1', '@1', '1']);
    expect(generators.map(({ unit }) => unit)).toEqual(['1', '1', '2']);
    expect([areas, zones]).toEqual([[{ number: 1, name: 'WEST' }], [{ number: 1, name: 'ALL' }]]);
    expect(readRaw(THREE_WINDINGS).threeWindingTransformers).toEqual([
      { buses: [1, 2, 7], circuit: '1', starBus: 8, branches: [1, 2, 3] },
    ]);
  });

  it("divides a bus's load among the loads' own areas", () => {
    const { buses } = readRaw(revision(33).replace("20,'2 ',1,1,1", "20,'2 ',1,2,5"));
    expect(buses[1].loadMw).toBe(90);
    expect(buses[1].loads).toEqual([
      { area: 1, zone: 1, mw: 50 },
      { area: 2, zone: 5, mw: 40 },
    ]);
  });

  it.each([
    [0, [false, false, false], 4],
    [2, [true, false, true], 1],
    [3, [true, true, false], 1],
    [4, [false, true, true], 1],
  ])('takes out the windings that status %i names', (status, inService, starType) => {
    const { buses, branches } = readRaw(THREE_WINDINGS.replace("'BANK',1", `'BANK',${status}`));
    expect(branches.map((branch) => branch.inService)).toEqual(inService);
    expect(buses[3].type).toBe(starType);
  });

  it('takes load at the saved voltage, and states each assumption', () => {
    const { buses, warnings } = readRaw(THREE_WINDINGS);
    expect(buses[2].loadMw).toBeCloseTo(10 + 20 * 0.9 + 100 * 0.81, 9);
    expect(warnings).toEqual([
      'Load that varies with voltage is taken at the saved voltage, at buses: 7.',
      'Each three-winding transformer has a new bus as its star point: 8.',
    ]);
  });

  it('closes a switching device that is closed or stuck', () => {
    for (const status of [1, 2]) {
      const text = revision(34).replace(",0,1,1,2,'BREAKER'", `,${status},1,1,2,'BREAKER'`);
      expect(readRaw(text).branches[3].inService).toBe(true);
    }
  });

  it.each([30, 36])('reads revision %i with no comments to go by', (number) => {
    const bare = revision(number).replace(/^0 \/.*/gm, '0');
    expect(readRaw(bare)).toEqual(readRaw(revision(number)));
    expect(readRaw(bare).warnings).toEqual(readRaw(revision(number === 30 ? 33 : 35)).warnings);
  });

  it('knows revision 30 by its buses, where the file states none', () => {
    const { format, buses } = readRaw(revision(30).replace(/^.*/, '0, 100.0'));
    expect([format, buses[1].shuntMw]).toEqual(['PSS/E RAW revision 30', 2]);
  });

  it('takes a branch of revision 36 as bypassed only where the flag is there', () => {
    const withEnd = (end) => readRaw(revision(36).replace(',1,0,1,10.0,1,1.0', end)).branches[0];
    expect(withEnd(',1,1,1,10.0,1,1.0').reactancePu).toBe(0);
    expect(withEnd(',1,1,10.0,1,1.0').reactancePu).toBe(0.1);
  });

  it('follows a @! line that names the fields, but not one that only sums them up', () => {
    const heading = "BEGIN BRANCH DATA\n@!I,J,'CKT',X,STAT,RATE1,RATE2,RATE3,GI,GJ\n";
    const text = revision(35).replace('BEGIN BRANCH DATA\n', heading);
    expect(readRaw(text)).toEqual(readRaw(revision(35)));
    const { branches, warnings } = readRaw(text.replace(/GJ\n.*/, "GJ\n10,20,'1',0.3,0,70"));
    expect(branches[0]).toMatchObject({ reactancePu: 0.3, inService: false, rateAMw: 70 });
    expect(warnings).toContainEqual(expect.stringMatching(/@! lines.*: branch/));
  });

  it('takes a quoted zero as the end of a section', () => {
    expect(readRaw(revision(30).replace('0 / END OF VSC', "'0' /"))).toEqual(readRaw(revision(30)));
  });

  it("warns of a load's area that is not a number, and takes its bus's", () => {
    const { buses, warnings } = readRaw(revision(33).replace("40,'1 ',1,1,1", "40,'1 ',1,'A',1"));
    expect(buses[3].loads).toBeUndefined();
    expect(warnings).toEqual([expect.stringContaining('line 12: AREA (field 4) is not a number')]);
  });

  it('reads revision 34 without its optional sections', () => {
    const text = revision(34)
      .replace(/GENERAL.*?BEGIN BUS DATA\n/s, '')
      .replace(/BEGIN SYSTEM SWITCHING.*?BEGIN TRANSFORMER/s, 'BEGIN TRANSFORMER');
    expect(readRaw(text).branches.map(({ to }) => to)).toEqual([20, 20, 30, 40]);
  });

  it.each([
    [33, ', 33,', ', 30,', 'line 13: fixed shunt data begins here, which does not fit'],
    [35, ', 35,', ', 37,', 'line 2: PSS/E revision 37 is not supported'],
    [33, /^.*/, '0, 100.0 / PSS/E-29.0', 'line 1: PSS/E revision 29 is not supported'],
    [
      33,
      /^0(.*?)230.0,3/s,
      '1$1230.0,2',
      'changes to another case, not a whole one: it has no swing',
    ],
    [33, /^0(.*?)20,'MID/s, "1$121,'MID", 'changes to another case, not a whole one: line 9: load'],
    [33, 'FOUR BUSES\n\n', '', 'line 2: this is a bus, but two lines of title must come first'],
    [33, ', 33,', ', 34,', "field 7 is a number, where revision 34 has the branch's name"],
    [33, '0.1,0.0,', "$&'LINE',", 'line 21: RATE1 (field 7) must be a number'],
    [35, ', 35,', ', 34,', 'one field more than revision 34 lays down'],
    [34, ', 34,', ', 35,', 'STAT (field 16) must be one of 0, 1, not 100'],
    [33, "40,'1 ',1", "41,'1 ',1", 'line 12: load data: bus 41 is not among the buses'],
    [33, '1.0E-2,0.1,', '1.0E-2,,', 'line 21: XPU (field 5) is missing'],
    [33, "'TOWN        '", "'TOWN", 'line 7: the quotes round'],
    [
      33,
      '1.05,0.0,-3.0',
      '-1,0.0,-3.0',
      'line 28: WINDV1 (field 1) is a winding ratio, and cannot be',
    ],
    [33, '\n1.0,0.0\n', '\n', 'line 29: the data of a transformer is cut short'],
    [33, /20,30,'1.*/s, '', 'line 22: the file is cut short: it ends in the branch data'],
    [33, /^0 \/ END OF BRANCH.*/m, '0\n0', 'line 27: this is too long to be an area'],
    [
      33,
      /BEGIN FIXED.*?BEGIN GENERATOR.*?(?=0 \/)/s,
      "BEGIN GENERATOR DATA\n10,'1',0,5\n",
      'missing',
    ],
  ])('refuses revision %i with %s written as %j', (number, from, to, cause) => {
    expect(() => readRaw(revision(number).replace(from, to))).toThrow(cause);
  });
});
