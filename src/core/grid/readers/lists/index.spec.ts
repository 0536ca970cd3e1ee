import {
  expectResultOrPlace,
  fileAt,
  fileOf,
  fixture,
  fixtureText,
  mutationsOf,
} from '../../../../../test/support/input-files';
import { describeWithNetworks, sharedPath } from '../../../../../test/support/shared-data';
import { readContingencies, readMonitored } from '.';
import { readNetwork } from '..';

const GRID = readNetwork(fixture('lists/grid.raw'));
const CON = fixtureText('lists/events.con');
const MON = fixtureText('lists/watched.mon');
const PLACE = /^upload: (line \d+: |the file |subsystem .* from line \d+)/;
const con = (text, network = GRID) => readContingencies(fileOf(text), network);
const mon = (text, ratings = {}) => readMonitored(fileOf(text), GRID, ratings);
const event = (statements, network = GRID) =>
  con(`CONTINGENCY A\n${statements}\nEND\nEND`, network);

/** The text with each of its words in turn made nonsense, apart from comments and names. */
function* garbled(text, kept) {
  for (const { 0: word, index } of text.matchAll(/[^\s,]+/g)) {
    const before = text.slice(text.lastIndexOf('\n', index) + 1, index + word.length);
    if (!kept.test(before)) yield `${text.slice(0, index)}zz${text.slice(index + word.length)}`;
  }
}

describe('readContingencies', () => {
  const EVENTS = [
    { name: 'Tower 12', branches: [1, 2] },
    { name: 'BANK/T', branches: [6, 7, 8] },
    { name: 'Mill and yard', generators: [3], buses: [3] },
  ];

  it('reads events with comments, quotes and any case', () => {
    expect(con(CON)).toEqual({ events: EVENTS, notStudied: [], warnings: [] });
  });

  it.each([
    ['OPEN BRANCH FROM BUS 2 TO BUS 1', { branches: [1] }],
    ['; a note\n------\nTRIP 1 2 B', { branches: [2] }],
    ["OPEN LINE FROM BUS 'NORTH YARD  230.00' TO BUS 'south 230'", { branches: [5] }],
    ['OPEN LINE FROM BUS 4 TO BUS 2 CKT &1', { branches: [3, 4] }],
    ['DISCONNECT THREEWINDING AT BUS 5 TO BUS 4 TO BUS 6 CKT T', { branches: [7] }],
    ["remove machine 'g1' from bus 2", { generators: [2] }],
    ['TRIP BUS 4 // for work\nTRIP BUS 4', { buses: [4] }],
    ['/* not now:\nTRIP BUS 3\n*/\nTRIP BUS 4', { buses: [4] }],
  ])('reads %j', (statements, outage) => {
    expect(event(statements).events).toEqual([{ name: 'A', ...outage }]);
  });

  it('counts the circuits and units of a MATPOWER case from 1', () => {
    const statements = 'OPEN LINE FROM BUS 20 TO BUS 10 CKT 2\nREMOVE UNIT 2 FROM BUS 30';
    expect(event(statements, readNetwork(fixture('networks/plain.m'))).events).toEqual([
      { name: 'A', branches: [2], generators: [3] },
    ]);
  });

  it.each([
    ['SET BUS 5 LOAD TO 0 MW', 'not a statement that is modelled'],
    ['CLOSE LINE FROM BUS 1 TO BUS 2', 'not a statement that is modelled'],
    ['REMOVE LOAD 1 FROM BUS 5', 'not a statement that is modelled'],
    ['REMOVE UNIT G1 FROM BUS 2 DISPATCH\nBUS 1 100\nEND', 'not a statement that is modelled'],
    ['OPEN LINE FROM BUS 1 TO BUS 2 CKT 3', 'no branch 1-2 with circuit "3"'],
    ['OPEN LINE FROM BUS 4 TO BUS 5', 'no branch 4-5'],
    ['REMOVE UNIT 1 FROM BUS 2', 'no unit "1" at bus 2'],
    ['DISCONNECT BUS 7', 'Bus 7 is not in the network'],
    ['DISCONNECT BUS SOUTH', 'More than one bus is named'],
  ])('applies no part of an event with %j', (statement, cause) => {
    const { events, notStudied } = event(`TRIP BUS 3\n${statement}`);
    const reason = expect.stringContaining(cause);
    expect([events, notStudied]).toEqual([[], [{ name: 'A', reason, file: 'upload', line: 3 }]]);
  });

  it.each([
    ['SINGLE BRANCH IN AREA HILLS', [[1], [2]]],
    ['SINGLE LINE IN AREA 2', [[4], [6, 7, 8]]],
    ['SINGLE TIE FROM ZONE 1 TO ZONE 2', [[3], [5]]],
    ['SUBSYSTEM S BUS 2 END\nSINGLE MACHINE IN SUBSYSTEM S', [[2], [3]]],
  ])('expands %j', (text, outages) => {
    expect(con(text).events.map((it) => it.branches ?? it.generators)).toEqual(outages);
  });

  it.each(['SINGLE BRANCH IN SUBSYSTEM CON', 'DOUBLE BRANCH IN AREA 1'])('lists %j', (text) => {
    expect(con(text)).toMatchObject({ events: [], notStudied: [{ name: text, line: 1 }] });
  });

  it('tells events of one name apart', () => {
    expect(con(CON + CON).events[3].name).toBe('Tower 12 (2)');
  });

  it('refuses another kind of file', () => {
    expect(() => con(MON.slice(MON.indexOf('MONITOR')))).toThrow('not a .con file');
  });

  it('never studies part of an event in a file that is cut or garbled, and always says so', () => {
    const cuts = Array.from({ length: CON.length - 40 }, (_, i) => CON.slice(0, i + 38));
    for (const text of [...cuts, ...garbled(CON, /^COM |\/|^contingency /i)]) {
      const { events, notStudied, warnings } = con(text);
      const whole = events.filter(({ name }) => EVENTS.some((it) => it.name === name));
      expect(EVENTS).toEqual(expect.arrayContaining(whole));
      expect([...notStudied, ...warnings]).not.toEqual([]);
    }
  });

  it('ends every mutation in a list or a located error', async () => {
    await expectResultOrPlace(
      mutationsOf(CON),
      (file) => readContingencies(file, GRID),
      PLACE,
      1000,
    );
  });
});

describe('readMonitored', () => {
  const members = [
    { branch: 3, direction: 'forward' },
    { branch: 5, direction: 'reverse' },
  ];
  const limits = { limitMw: 120, emergencyLimitMw: 140, reverseLimitMw: 120 };
  const MONITOR = {
    branches: [2, 4, 7],
    interfaces: [{ name: 'Into south', branches: members, ...limits }],
  };

  it('reads lists, subsystems and interfaces', () => {
    expect(mon(MON)).toEqual({ monitor: MONITOR, notStudied: [], warnings: [] });
  });

  it.each([
    ['MONITOR BRANCHES IN AREA 1', [1, 2]],
    ['MONITOR LINES IN ZONE 3', [7, 8]],
    ['MONITOR BRANCHES IN KV 230', [1, 2, 3, 4, 5, 6]],
    ['MONITOR TIES FROM AREA 1', [3, 5]],
    ['MONITOR BRANCH FROM BUS 2 TO BUS 1 CKT B', [2]],
    ['MONITOR BRANCHES\n5 4 6 T\nEND', [6, 7, 8]],
    ['MONITOR BRANCHES IN AREA 1\nMONITOR ALL BRANCHES', undefined],
  ])('reads %j', (text, branches) => {
    const monitor = { branches, interfaces: [] };
    expect(mon(`${text}\nEND`)).toEqual({ monitor, notStudied: [], warnings: [] });
  });

  it("takes an interface's ratings as chosen, or else from its members", () => {
    const [chosen] = mon(MON, { emergency: 'B' }).monitor.interfaces;
    expect(chosen).toMatchObject({ limitMw: 120, emergencyLimitMw: 130 });
    expect(
      mon('MONITOR INTERFACE I\nMONITOR TIES FROM AREA 1\nEND').monitor.interfaces,
    ).toMatchObject([{ branches: members, limitMw: 150, emergencyLimitMw: 190 }]);
  });

  it.each([
    'MONITOR BRANCHES IN SUBSYSTEM ELSEWHERE',
    'MONITOR BRANCHES IN OWNER 1',
    'MONITOR BRANCHES IN AREA 9',
    'MONITOR BRANCH 1 3',
    'MONITOR FLOWGATE 7',
  ])('monitors every branch where it cannot apply %j', (text) => {
    const { monitor, notStudied, warnings } = mon(`MONITOR BRANCHES IN AREA 1\n${text}\nEND`);
    expect(monitor.branches).toBeUndefined();
    expect(notStudied).toMatchObject([{ line: 2 }]);
    expect(warnings).toEqual([expect.stringMatching(/^Every branch is monitored.*: 2\.$/)]);
  });

  it('never loses a limit unseen in a file that is garbled', () => {
    for (const text of garbled(MON, /^COM |^monitor interface 'Into( south')?$/)) {
      let list;
      try {
        list = mon(text);
      } catch (error) {
        expect(error.message).toMatch(PLACE);
        continue;
      }
      const { branches = MONITOR.branches, interfaces } = list.monitor;
      expect(branches).toEqual(expect.arrayContaining(MONITOR.branches));
      if (interfaces.length === 0) expect(list.notStudied).not.toEqual([]);
      else expect(interfaces).toMatchObject([{ branches: members, ...limits }]);
    }
  });

  it('ends every mutation in a list or a located error', async () => {
    await expectResultOrPlace(mutationsOf(MON), (file) => readMonitored(file, GRID), PLACE, 1000);
  });
});

describeWithNetworks('public lists', () => {
  const file = (name) => fileAt(sharedPath('networks', 'psse-more', name));

  it.each([
    ['go500', []],
    ['savnw', [9, 21]],
  ])('has every event of %s.con studied or listed', (name, lines) => {
    const list = file(`${name}.con`);
    const { events, notStudied } = readContingencies(list, readNetwork(file(`${name}.raw`)));
    expect(notStudied.map(({ line }) => line)).toEqual(lines);
    expect(events).toHaveLength(String(list.bytes).match(/^CONTINGENCY/gm).length - lines.length);
  });

  it('applies all of savnw.mon but its voltages', () => {
    const { monitor, notStudied } = readMonitored(
      file('savnw.mon'),
      readNetwork(file('savnw.raw')),
    );
    expect(monitor.branches).toHaveLength(11);
    expect(monitor.interfaces.map(({ limitMw }) => limitMw)).toEqual([200, 350]);
    expect(notStudied.map(({ line }) => line)).toEqual([25, 26, 27]);
  });
});
