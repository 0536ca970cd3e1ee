const { inspectNetwork } = require('../../dist/src/core/grid');
const { readNetwork } = require('../../dist/src/core/grid/readers');

/** One bus in this many, each way, also joins a high-voltage lattice. */
const BACKBONE_SPACING = 8;

/**
 * A MATPOWER case of `side` by `side` buses, in the proportions of large public cases: 1.3 branches
 * a bus, and load at two buses in five. Each branch is rated with some room above its flow.
 */
function generatedNetwork(side) {
  let state = 1;
  const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const [buses, generators, branches] = [[], [], []];
  for (let i = 0; i < side * side; i++) {
    const [bus, x, y] = [i + 1, i % side, Math.floor(i / side)];
    const loadMw = random() < 0.4 ? Math.ceil(35 * random()) : 0;
    buses.push([bus, i === 0 ? 3 : 1, loadMw, 0, 0, 0, 1, 1, 0, 138, 1, 1.1, 0.9]);
    if (random() < 0.08) generators.push([bus, 90, 0, 0, 0, 1, 100, 1, 130, 0]);
    const behind = (step) =>
      [x >= step && bus - step, y >= step && bus - step * side].filter(Boolean);
    const local = random() < 0.5 ? behind(1) : behind(1).reverse();
    for (const to of local.slice(0, random() < 0.27 ? 2 : 1)) {
      branches.push({ bus, to, reactance: 0.02 + 0.08 * random(), spareMw: 80 });
    }
    if (x % BACKBONE_SPACING > 0 || y % BACKBONE_SPACING > 0) continue;
    for (const to of behind(BACKBONE_SPACING))
      branches.push({ bus, to, reactance: 0.02, spareMw: 1_000 });
  }

  const table = (name, rows) =>
    `mpc.${name} = [\n${rows.map((row) => row.join(' ')).join(';\n')};\n];\n`;
  const rated = (ratingOf) =>
    "function mpc = generated\nmpc.version = '2';\nmpc.baseMVA = 100;\n" +
    table('bus', buses) +
    table('gen', generators) +
    table(
      'branch',
      branches.map((it, i) => [
        it.bus,
        it.to,
        0,
        it.reactance.toFixed(4),
        0,
        ratingOf(it, i),
        0,
        0,
        0,
        0,
        1,
        -360,
        360,
      ]),
    );
  const setPointMw = buses.reduce((total, row) => total + row[2], 0) / generators.length;
  for (const row of generators) row[1] = setPointMw;
  const { flows } = inspectNetwork(
    readNetwork({ name: 'generated.m', bytes: Buffer.from(rated(() => 0)) }),
  );
  return rated(({ spareMw }, i) => Math.ceil(1.2 * Math.abs(flows[i].mw) + spareMw));
}

module.exports = { generatedNetwork };
