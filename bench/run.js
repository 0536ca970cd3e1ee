// `npm run bench [NAME...]` runs every bench/NAME.bench.js, or those named, one process each.
const { spawnSync } = require('node:child_process');
const { readdirSync } = require('node:fs');
const { availableParallelism, cpus, totalmem } = require('node:os');
const { join } = require('node:path');

const SUFFIX = '.bench.js';

const known = readdirSync(__dirname)
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));
const named = process.argv.slice(2);
const unknown = named.find((name) => !known.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${known.join(', ')}`);
  process.exit(2);
}

const memoryGib = Math.round(totalmem() / 2 ** 30);
console.log(
  `${cpus()[0].model}, ${availableParallelism()} cores, ${memoryGib} GiB, Node ${process.version}`,
);
for (const name of named.length > 0 ? named : known) {
  console.log(`\n== ${name}\n`);
  const { status } = spawnSync(process.execPath, [join(__dirname, name + SUFFIX)], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
