// Reads a year of five-minute load for 20 zones in each layout, and a quarter of it, as a ratio to
// splitting the same text into cells. Time and memory should grow in step with the file.
const { execFileSync } = require('node:child_process');
const { mkdtempSync, readFileSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

const ZONES = Array.from({ length: 20 }, (_, zone) => `Z${zone}`);
const loadAt = (step, zone) => (150 + 20 * Math.sin(step / 46 + zone)).toFixed(3);
const american = (date) =>
  `${date.slice(5, 7)}/${date.slice(8, 10)}/${date.slice(0, 4)} ${date.slice(11, 19)}`;

const LAYOUTS = {
  wide: [`Time,${ZONES}`, (date, step) => `${date},${ZONES.map((_, zone) => loadAt(step, zone))}`],
  long: [
    '"Time Stamp","Time Zone","Name","PTID","Load"',
    (date, step) =>
      ZONES.map(
        (name, zone) => `"${american(date)}","EST","${name}",${61750 + zone},${loadAt(step, zone)}`,
      ).join('\n'),
  ],
};

function write(path, layout, days) {
  const [header, rowsAt] = LAYOUTS[layout];
  const rows = Array.from({ length: 288 * days }, (_, step) =>
    rowsAt(new Date(Date.UTC(2030, 0, 1, 0, 5 * step)).toISOString(), step),
  );
  writeFileSync(path, [header, ...rows].join('\n'));
}

async function cpuSeconds(work) {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

async function measure(path) {
  const { readProfile } = require('../dist/src/core/files/tables');
  const bytes = readFileSync(path);
  const readSeconds = await cpuSeconds(() => readProfile({ name: path, bytes }));
  const peakMib = process.resourceUsage().maxRSS / 1024;
  const splitSeconds = await cpuSeconds(() =>
    require('papaparse').parse(bytes.toString(), { delimiter: ',', step() {} }),
  );
  const fileMib = bytes.length / 2 ** 20;
  console.log(
    `${fileMib.toFixed(0)} MiB, ${readSeconds.toFixed(1)} s of CPU, ${(readSeconds / splitSeconds).toFixed(1)} times the split, peak ${peakMib.toFixed(0)} MiB`,
  );
}

function main() {
  const folder = mkdtempSync(join(tmpdir(), 'headroom-profiles-'));
  try {
    for (const layout of Object.keys(LAYOUTS)) {
      for (const days of [91, 365]) {
        const path = join(folder, 'profile.csv');
        write(path, layout, days);
        process.stdout.write(
          `${layout}, ${days} days: ${execFileSync(process.execPath, [__filename, path])}`,
        );
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

if (process.argv[2]) void measure(process.argv[2]);
else main();
