const { print, table } = require('../../dist/src/cli/terminal');

/** The value that the given share of the samples do not exceed. */
function percentile(samples, share) {
  const sorted = Float64Array.from(samples).sort();
  return sorted[Math.max(0, Math.ceil(share * sorted.length) - 1)];
}

const median = (samples) => percentile(samples, 0.5);

function printTable(header, rows) {
  print(table(header, rows));
}

/** Prints a figure beside its target, `{atLeast}` or `{atMost}`. A miss fails the run. */
function checkTarget(what, value, { atLeast = -Infinity, atMost = Infinity }) {
  const isMet = value >= atLeast && value <= atMost;
  const target = atMost === Infinity ? `at least ${atLeast}` : `at most ${atMost}`;
  print(`${what}: ${Number(value.toPrecision(3))} (target ${target}: ${isMet ? 'met' : 'MISSED'})`);
  if (!isMet) process.exitCode = 1;
}

module.exports = { checkTarget, median, percentile, printTable };
