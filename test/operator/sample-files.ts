/** A multipart body with one `file`. */
export function upload(name, content) {
  const form = new FormData();
  form.set('file', new Blob([content]), name);
  return form;
}

/**
 * Bus 1 feeds bus 2 over a line rated 100 MW, and bus 2 feeds bus 12 over one rated 50 MW. They
 * carry 60 and 20 MW of load.
 */
export const FEEDER = `function mpc = feeder
mpc.version = '2';
mpc.baseMVA = 100;
mpc.bus = [
  1  3 0  0 0 0 1 1 0 230 1 1.1 0.9;
  12 1 20 0 0 0 1 1 0 230 1 1.1 0.9;
  2  1 40 0 0 0 1 1 0 230 1 1.1 0.9;
];
mpc.gen = [1 60 0 0 0 1 100 1 500 0];
mpc.branch = [
  1 2  0 0.1 0 100 100 100 0 0 1 -360 360;
  2 12 0 0.1 0 50  50  50  0 0 1 -360 360;
];
mpc.bus_name = {'Plant'; 'Zürich 2'; '=Quarry'};
`;

/** The feeder with a second circuit from bus 1 to bus 2, which comes first in the file. */
export const REINFORCED = FEEDER.replace(
  'mpc.branch = [',
  'mpc.branch = [\n  1 2 0 0.1 0 100 100 100 0 0 1 -360 360;',
);

/** Line 5 names a branch that no sample has. */
export const EVENTS = `CONTINGENCY 'Second circuit'
 OPEN BRANCH FROM BUS 1 TO BUS 2 CIRCUIT 2
END
CONTINGENCY 'Elsewhere'
 OPEN BRANCH FROM BUS 7 TO BUS 8
END
END
`;

/** A mesh of buses, fed from a corner. */
export function mesh(columns, rows = columns) {
  const count = columns * rows;
  const buses = [];
  const branches = [];
  const line = (from, to) => branches.push(`${from} ${to} 0 0.1 0 900 900 900 0 0 1 -360 360;`);
  for (let bus = 1; bus <= count; bus++) {
    buses.push(`${bus} ${bus === 1 ? 3 : 1} ${500 / count} 0 0 0 1 1 0 230 1 1.1 0.9;`);
    if (bus % columns !== 0) line(bus, bus + 1);
    if (bus + columns <= count) line(bus, bus + columns);
  }
  return [
    "mpc.version = '2';\nmpc.baseMVA = 100;",
    `mpc.bus = [\n${buses.join('\n')}\n];`,
    'mpc.gen = [1 500 0 0 0 1 100 1 9000 0];',
    `mpc.branch = [\n${branches.join('\n')}\n];`,
  ].join('\n');
}

/** Two days of hourly load in area 1, between 48 and 71 MW. */
export const PROFILE = [
  'Year,Month,Day,Period,Area 1',
  ...[1, 2].flatMap((day) =>
    Array.from({ length: 24 }, (_, hour) => `2030,1,${day},${hour + 1},${48 + hour}`),
  ),
].join('\n');

export const CONTRACT = 'The winner pays its bid.';
