// Whole `headroom study` processes, start-up included: beside the dense NumPy model, with all outages,
// and as sites and buses grow. Needs the public networks (HEADROOM_TEST_DATA), and NumPy and SciPy.
// To run some parts alone: node bench/study.bench.js [baseline] [outages] [secure] [map] [cases] [envelope] [sites] [buses]
const { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join, resolve } = require('node:path');
const { readNetwork } = require('../dist/src/core/grid/readers');
const studies = require('../test/fixtures/expected/capacity.json');
const { generatedNetwork } = require('./study/generated-network');
const { hasBaseline, measureBaseline, measureHeadroom } = require('./study/processes');
const { secureDispatch } = require('./study/secure');
const { checkTarget, printTable } = require('./support/report');

const NETWORKS = resolve(
  __dirname,
  '..',
  process.env.HEADROOM_TEST_DATA ?? '../shared',
  'networks',
);
const RUNS = 5;
const SLOW_RUNS = 3;
const FIRM_TOLERANCE_MW = 0.01;

const folder = mkdtempSync(join(tmpdir(), 'headroom-bench-'));

function saved(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const specFile = (spec) => saved('spec.json', JSON.stringify(spec));

function publicStudy(name) {
  const { network, spec } = studies.find((study) => study.name === name);
  return { network: join(NETWORKS, network), spec };
}

/** Equal requests at the buses with the most load. */
function requestsAt(network, count, totalMw) {
  const { buses } = readNetwork({ name: network, bytes: readFileSync(network) });
  const busiest = buses.sort((one, other) => other.loadMw - one.loadMw).slice(0, count);
  return busiest.map(({ number }) => ({ bus: number, mw: totalMw / count }));
}

function printRuns(title, runs) {
  printTable(
    [title, 'Seconds', 'Peak MB', 'Firm MW', 'Flexible MW'],
    runs.map(([name, { seconds, megabytes, result }]) => [
      name,
      seconds.toFixed(2),
      megabytes.toFixed(0),
      result.totals.firmMw.toFixed(1),
      result.totals.flexibleMw.toFixed(1),
    ]),
  );
}

function besideBaseline() {
  const { network, spec } = publicStudy('goc10000');
  if (!hasBaseline())
    throw new Error('The baseline needs python3 (or PYTHON) with NumPy and SciPy');
  const baseline = measureBaseline(network, specFile(spec), SLOW_RUNS);
  const ours = measureHeadroom(network, specFile(spec), RUNS);
  const joint = measureHeadroom(network, specFile({ ...spec, riskScope: 'joint' }), RUNS);
  printRuns('10,000 buses, 50 sites', [
    ['NumPy baseline', baseline],
    ['Headroom', ours],
    ['Headroom, joint risk', joint],
  ]);
  const gapsMw = ours.result.sites.map(({ firmMw }, i) =>
    Math.abs(firmMw - baseline.result.sites[i].firmMw),
  );
  checkTarget('Greatest difference in firm MW', Math.max(...gapsMw), { atMost: FIRM_TOLERANCE_MW });
  checkTarget('Times as fast as the baseline', baseline.seconds / ours.seconds, { atLeast: 5 });
  checkTarget("Share of the baseline's memory", ours.megabytes / baseline.megabytes, {
    atMost: 0.2,
  });
}

function allOutages() {
  const [small, large] = [publicStudy('goc2000'), publicStudy('goc10000')];
  const secure = ({ network, spec }, runs) =>
    measureHeadroom(network, specFile({ ...spec, contingencies: 'all' }), runs);
  const intact = measureHeadroom(small.network, specFile(small.spec), RUNS);
  const outages = secure(small, RUNS);
  printRuns('Outages', [
    ['2,000 buses, intact', intact],
    ['2,000 buses, all outages', outages],
    ['10,000 buses, all outages', secure(large, 1)],
  ]);
  checkTarget("All outages, in intact studies' time", outages.seconds / intact.seconds, {
    atMost: 30,
  });
  checkTarget('All outages, peak MB', outages.megabytes, { atMost: 1_000 });
}

function maps() {
  const parts = [
    ['10,000 buses', publicStudy('goc10000'), 'none', 5],
    ['2,000 buses, all outages', publicStudy('goc2000'), 'all', 10],
  ].map(([name, { network, spec }, contingencies, atMost]) => {
    const file = specFile({ ...spec, contingencies });
    const [study, map] = ['study', 'map'].map((command) =>
      measureHeadroom(network, file, RUNS, command),
    );
    return { name, study, map, atMost };
  });
  printTable(
    ['Map', 'Study seconds', 'Map seconds', 'Map peak MB', 'Buses'],
    parts.map(({ name, study, map }) => [
      name,
      study.seconds.toFixed(2),
      map.seconds.toFixed(2),
      map.megabytes.toFixed(0),
      map.result.buses.length,
    ]),
  );
  for (const { name, study, map, atMost } of parts) {
    checkTarget(`Map of ${name}, in studies' time`, map.seconds / study.seconds, { atMost });
  }
}

/** Two seasons a year. Each year has more room than the one before, so that every date adds capacity. */
function moreCases() {
  const { network, spec } = publicStudy('goc10000');
  const runs = [2, 8, 32].map((count) => {
    const years = Array.from({ length: count / 2 }, (_, i) => `${2028 + i}-01-01`);
    const cases = years.flatMap((from) =>
      ['Summer', 'Winter'].map((season) => ({ name: `${season} ${from}`, from })),
    );
    const commitments = years
      .slice(1)
      .map((until) => ({ bus: spec.requests[0].bus, firmMw: 5, until }));
    return [count, measureHeadroom(network, specFile({ ...spec, cases, commitments }), 1)];
  });
  printRuns('Cases, on 10,000 buses', runs);
  const [, fewer, more] = runs.map(([count, { seconds }]) => seconds / count);
  checkTarget('Time a case with 32, beside that with 8', more / fewer, { atMost: 1.25 });
}

function envelopes() {
  const file = join(folder, 'envelope.json');
  const rows = [
    ['10,000 buses, 50 sites', publicStudy('goc10000'), {}],
    [
      '2,000 buses, all outages',
      publicStudy('goc2000'),
      { contingencies: 'all', impactCutoff: 0.3 },
    ],
  ].map(([name, { network, spec }, settings]) => {
    const path = specFile({ ...spec, ...settings, riskScope: 'joint' });
    const runs = [[], ['--envelope', file]].map((flags) =>
      measureHeadroom(network, path, SLOW_RUNS, 'study', flags),
    );
    const { offers, limits } = JSON.parse(readFileSync(file, 'utf8'));
    return [name, ...runs.map(({ seconds }) => seconds.toFixed(2)), offers.length, limits.length];
  });
  printTable(['Envelope', 'Study seconds', 'With its envelope', 'Offers', 'Limits'], rows);
}

function moreSites() {
  const { network } = publicStudy('goc10000');
  const runs = [50, 200, 500, 1_000].map((count) => {
    const spec = { requests: requestsAt(network, count, 11_050), supply: 'generators' };
    return [count, measureHeadroom(network, specFile(spec), SLOW_RUNS)];
  });
  printRuns('Sites, on 10,000 buses', runs);
}

function moreBuses() {
  const runs = [100, 141, 200, 283].map((side) => {
    const network = saved('generated.m', generatedNetwork(side));
    const spec = { requests: requestsAt(network, 50, 11_050), supply: 'generators' };
    return [side * side, measureHeadroom(network, specFile(spec), 1)];
  });
  printRuns('Generated buses, 50 sites', runs);
}

const PARTS = {
  baseline: besideBaseline,
  outages: allOutages,
  secure: () =>
    secureDispatch({ networks: NETWORKS, largeStudy: publicStudy('goc10000'), saved, printRuns }),
  map: maps,
  cases: moreCases,
  envelope: envelopes,
  sites: moreSites,
  buses: moreBuses,
};

try {
  if (!existsSync(NETWORKS)) throw new Error(`No networks in ${NETWORKS}: set HEADROOM_TEST_DATA`);
  const named = process.argv.slice(2);
  for (const [name, run] of Object.entries(PARTS)) {
    if (named.length > 0 && !named.includes(name)) continue;
    run();
    console.log();
  }
} finally {
  rmSync(folder, { recursive: true });
}
