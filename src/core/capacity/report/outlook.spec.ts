import { parseStudySpec, runStudy } from '..';
import { readProfile } from '../../files/tables';
import { readNetwork } from '../../grid/readers';

const file = (name, text) => ({ name, bytes: Buffer.from(text) });

const FEEDER = '1 2 0 0.1 0 276 0 0 0 0 1 -360 360';
const SPUR = '2 3 0 0.1 0 172 0 0 0 0 1 -360 360';

const chainOf = (branches) => `function mpc = chain
mpc.version = '2';
mpc.baseMVA = 100;
mpc.bus = [
  1 3   0 0 0 0 1 1 0 230 1 1.1 0.9;
  2 1 100 0 0 0 1 1 0 230 1 1.1 0.9;
  3 1  60 0 0 0 1 1 0 230 1 1.1 0.9;
];
mpc.gen = [1 160 0 0 0 1 100 1 1000 0];
mpc.branch = [${branches.join(';')}];
`;

const HOURS = Array.from({ length: 48 }, (_, hour) => {
  const time = new Date(Date.UTC(2030, 0, 1, hour)).toISOString();
  return `${time},${hour === 18 ? 176 : 160}\n`;
});

// In the one peak hour the feeder has room for 100 MW and the spur for 106, so the feeder cuts the
// flexible product in full and the spur only in part. Two days are 1/182.5 of a year.
it.each([
  [FEEDER, SPUR],
  [SPUR, FEEDER],
])('a product under two broken limits takes the deeper cut (%#)', async (first, second) => {
  const { products } = await runStudy({
    network: readNetwork(file('chain.m', chainOf([first, second]))),
    profile: await readProfile(file('load.csv', `time,area 1\n${HOURS.join('')}`)),
    spec: parseStudySpec({ requests: [{ bus: 3, mw: 150 }] }),
  });
  const [firm, flexible] = products;
  expect(firm.mw).toBe(100);
  expect(flexible.mw).toBeGreaterThan(6);
  expect(flexible.interruption.mwhPerYear).toBeCloseTo(flexible.mw * 182.5, 2);
});
