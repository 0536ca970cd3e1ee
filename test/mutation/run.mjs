// `npm run mutate -- [PATH...]` tests the tests of the market and the verifier.
// docs/mutation-testing.md gives the method.
import { Stryker } from '@stryker-mutator/core';
import { existsSync, statSync } from 'node:fs';
import { setPriority } from 'node:os';
import { join, relative } from 'node:path';
import { parseArgs } from 'node:util';

const EVERYTHING = ['src/core/record', 'src/core/market', 'client-sdk/src/bidding'];
const RESULTS = 'test-results/mutation';
const LEAST_PERCENT_CAUGHT = 90;
const LOWEST_PRIORITY = 19;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { force: { type: 'boolean' }, static: { type: 'boolean' } },
});
const paths = positionals.length > 0 ? positionals : EVERYTHING;
const missing = paths.find((path) => !existsSync(path));
if (missing) {
  console.error(`There is no file or folder ${missing}`);
  process.exit(2);
}
const globs = paths.map((path) => (statSync(path).isFile() ? path : join(path, '**/*.ts')));

setPriority(LOWEST_PRIORITY);
const mutants = await new Stryker({
  mutate: [...globs, '!**/*.spec.ts'],
  testRunner: 'mocha',
  mochaOptions: {
    require: ['test/mutation/jest-globals.js'],
    spec: [
      'client-sdk/src/bidding/**/*.spec.ts',
      'src/core/market/**/*.spec.ts',
      'src/core/record/**/*.spec.ts',
      'test/record/dishonest-project-operator.spec.ts',
    ],
  },
  coverageAnalysis: 'perTest',
  ignoreStatic: !flags.static,
  concurrency: 1,
  timeoutMS: 20_000,
  // A mutant that loops while it fills a list is stopped before it fills the machine.
  testRunnerNodeArgs: ['--max-old-space-size=1024'],
  dryRunTimeoutMinutes: 20,
  incremental: true,
  force: flags.force ?? false,
  incrementalFile: `${RESULTS}/incremental.json`,
  reporters: ['progress-append-only', 'html'],
  htmlReporter: { fileName: `${RESULTS}/report.html` },
  tempDirName: `${RESULTS}/sandbox`,
  ignorePatterns: ['dist', '/web', '/headroom-data', '/test-results'],
  disableTypeChecks: false,
}).runMutationTest();

// The results also hold those of earlier runs on other paths.
const asked = mutants
  .map((mutant) => ({ ...mutant, file: relative('.', mutant.fileName) }))
  .filter(({ file }) => paths.some((path) => `${file}/`.startsWith(`${relative('.', path)}/`)));
const withStatus = (...statuses) => asked.filter(({ status }) => statuses.includes(status));
const missed = withStatus('Survived', 'NoCoverage');
for (const { file, location, status, replacement } of missed) {
  const place = `${file}:${location.start.line}:${location.start.column}`;
  console.log(`${status} ${place}  ${replacement.replace(/\s+/g, ' ').slice(0, 100)}`);
}
const caughtCount = withStatus('Killed', 'Timeout').length;
const triedCount = caughtCount + missed.length;
const percent = (100 * caughtCount) / triedCount;
console.log(
  `Caught ${caughtCount} of ${triedCount} mutants (${percent.toFixed(1)}%), ${withStatus('Timeout').length} of them by a time limit. ` +
    `${asked.length - triedCount} more were not tried, or crashed the runner.`,
);
process.exitCode = percent >= LEAST_PERCENT_CAUGHT ? 0 : 1;
