// The long fault run: `node bench/faults.js [--faults 1000] [--jobs 1] [--results FILE]`. It runs
// test/faults/faults.spec.ts once for each seed from 1 on, and adds a line for each to the results.
// Seeds that are there already are not run again, so a run that was stopped carries on.
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { appendFileSync, existsSync, readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { parseArgs } = require('node:util');

const FAULTS_A_SEED = 40;

const { values: options } = parseArgs({
  options: {
    faults: { type: 'string', default: '1000' },
    jobs: { type: 'string', default: '1' },
    results: { type: 'string', default: 'fault-run.jsonl' },
  },
});

function results() {
  if (!existsSync(options.results)) return [];
  return readFileSync(options.results, 'utf8').split('\n').filter(Boolean).map(JSON.parse);
}

async function runSeed(seed) {
  const jest = spawn(
    process.execPath,
    [require.resolve('jest/bin/jest'), '-i', '--forceExit', 'test/faults/faults.spec'],
    {
      cwd: join(__dirname, '..'),
      env: { ...process.env, FAULTS: FAULTS_A_SEED, FAULT_SEED: seed },
    },
  );
  let output = '';
  for (const stream of [jest.stdout, jest.stderr]) stream.on('data', (text) => (output += text));
  const [status] = await once(jest, 'close');
  const figures = JSON.parse(/^Figures: (.*)$/m.exec(output)?.[1] ?? '{}');
  const hasPassed = status === 0;
  if (!hasPassed) writeFileSync(`${options.results}.seed-${seed}.log`, output);
  appendFileSync(options.results, `${JSON.stringify({ seed, hasPassed, figures })}\n`);
  console.log(`Seed ${seed} ${hasPassed ? 'passed' : 'FAILED'}`);
}

async function main() {
  const done = new Set(results().map(({ seed }) => seed));
  const seedCount = Math.ceil(Number(options.faults) / FAULTS_A_SEED);
  const seeds = Array.from({ length: seedCount }, (_, i) => i + 1).filter(
    (seed) => !done.has(seed),
  );
  const job = async () => {
    while (seeds.length > 0) await runSeed(seeds.shift());
  };
  await Promise.all(Array.from({ length: Number(options.jobs) }, job));

  const passed = results().filter(({ hasPassed }) => hasPassed);
  const totals = { faults: passed.length * FAULTS_A_SEED };
  for (const [name, count] of passed.flatMap(({ figures }) => Object.entries(figures))) {
    totals[name] = (totals[name] ?? 0) + count;
  }
  console.table(totals);
  for (const { seed } of results().filter(({ hasPassed }) => !hasPassed)) {
    console.log(`Seed ${seed} failed: see ${options.results}.seed-${seed}.log`);
    process.exitCode = 1;
  }
}

main();
