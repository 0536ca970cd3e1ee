// Secure dispatch: the nine public studies beside the NumPy reference, which also checks each plan, and
// 10,000 buses beside the same study at fixed set-points.
const { join } = require('node:path');
const studies = require('../../test/fixtures/expected/secure.json');
const { checkTarget, printTable } = require('../support/report');
const { measureHeadroom, measurePython } = require('./processes');

const RUNS = 3;
const sum = (values) => values.reduce((total, value) => total + value, 0);

function besideReference(networks, saved) {
  const reference = join(networks, '../reference/secure.py');
  const runs = studies.map(({ name, network, spec }) => {
    const files = [join(networks, network), saved('spec.json', JSON.stringify(spec))];
    const [ours, theirs] = [measureHeadroom(...files, RUNS), measurePython(reference, files, RUNS)];
    const result = saved('result.json', JSON.stringify(ours.result));
    return { name, ours, theirs, faults: measurePython(reference, [...files, result], 1).result };
  });
  printTable(
    ['Secure study', 'Seconds', 'Reference', 'Firm MW', 'Reference', 'Bound MW', 'Faults'],
    runs.map(({ name, ours, theirs, faults }) => [
      name,
      ...[ours, theirs].map(({ seconds }) => seconds.toFixed(2)),
      ...[ours, theirs].map(({ result }) => result.totals.firmMw.toFixed(1)),
      ours.result.plan.boundMw.toFixed(1),
      faults.join('; ') || 'none',
    ]),
  );
  const faultCount = sum(runs.map(({ faults }) => faults.length));
  checkTarget('Faults that the reference finds', faultCount, { atMost: 0 });
  const [ours, theirs] = ['ours', 'theirs'].map((who) => sum(runs.map((it) => it[who].seconds)));
  checkTarget('Times as fast as the reference', theirs / ours, { atLeast: 2 });
}

function besideFixed({ network, spec }, saved, printRuns) {
  const [fixed, secure] = [spec, { ...spec, dispatch: 'secure' }].map((each) =>
    measureHeadroom(network, saved('spec.json', JSON.stringify(each)), RUNS),
  );
  printRuns('10,000 buses, 50 sites', [
    ['Fixed set-points', fixed],
    ['Secure dispatch', secure],
  ]);
  checkTarget("Secure, in fixed studies' time", secure.seconds / fixed.seconds, { atMost: 30 });
  checkTarget('Secure, peak MB', secure.megabytes, { atMost: 1_000 });
}

function secureDispatch({ networks, largeStudy, saved, printRuns }) {
  besideReference(networks, saved);
  console.log();
  besideFixed(largeStudy, saved, printRuns);
}

module.exports = { secureDispatch };
