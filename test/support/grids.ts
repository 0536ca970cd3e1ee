import fc from 'fast-check';

export const bus = (number, loadMw = 0, more = {}) => ({
  number,
  name: null,
  type: number === 1 ? 3 : 1,
  loadMw,
  shuntMw: 0,
  area: 1,
  zone: 1,
  baseKv: 230,
  ...more,
});

export const line = (from, to, rateAMw = 0, more = {}) => ({
  from,
  to,
  reactancePu: 0.1,
  tap: 0,
  shiftDegrees: 0,
  rateAMw,
  rateBMw: 0,
  rateCMw: 0,
  inService: true,
  ...more,
});

export const generator = (at, setPointMw, more = {}) => ({
  bus: at,
  setPointMw,
  minMw: 0,
  maxMw: 10_000,
  inService: true,
  ...more,
});

/** Bus 1 is the reference, and by default has the only generator. */
export const networkOf = (buses, branches, more = {}) => ({
  format: 'test',
  baseMva: 100,
  buses,
  branches,
  generators: [generator(1, 100)],
  dcLines: [],
  threeWindingTransformers: [],
  multiSectionLines: [],
  features: [],
  areas: [],
  zones: [],
  warnings: [],
  ...more,
});

const between = (least, most) => fc.noBias(fc.integer({ min: least, max: most }));

/** Connected networks of buses 1 to n: a tree and, if meshed, more branches of every awkward kind. */
export function randomNetworks({ isMeshed }) {
  const traits = fc.record({
    loadMw: between(-10, 60),
    setPointMw: between(-150, 100),
    ends: fc.tuple(between(0, 999), between(0, 999)),
    reactance: between(20, 300),
    rateAMw: between(60, 400),
    kind: between(0, 11),
  });
  const lists = fc.tuple(
    fc.array(traits, { minLength: 4, maxLength: 20, size: 'max' }),
    fc.array(traits, { minLength: isMeshed ? 3 : 0, maxLength: isMeshed ? 12 : 0, size: 'max' }),
  );
  return lists.map(([tree, chords]) => {
    const branch = (from, to, { reactance, rateAMw, kind }) => {
      const oddities = [
        { rateAMw: 0 },
        { tap: 1.05 },
        { rateBMw: rateAMw + 20 },
        { rateCMw: rateAMw + 40 },
        { shiftDegrees: 1 },
        { reactancePu: 1e-5 },
      ];
      return line(from, to, rateAMw, { reactancePu: reactance / 1000, ...oddities[kind] });
    };
    const branches = tree.slice(1).map((it, i) => branch(1 + (it.ends[0] % (i + 1)), i + 2, it));
    for (const chord of chords) {
      const from = chord.ends[0] % tree.length;
      const to = (from + 1 + (chord.ends[1] % (tree.length - 1))) % tree.length;
      branches.push(branch(from + 1, to + 1, chord));
      if (chord.kind === 6) branches.at(-1).reactancePu = -Math.E / chord.reactance;
    }
    const generators = tree.flatMap(({ setPointMw }, i) =>
      setPointMw > 0 ? generator(i + 1, setPointMw, { maxMw: 2 * setPointMw }) : [],
    );
    const buses = tree.map(({ loadMw }, i) => bus(i + 1, loadMw));
    return networkOf(buses, branches, {
      generators: [generator(1, 50, { maxMw: 500 }), ...generators],
    });
  });
}

/**
 * A second opinion that shares no code with the product: a dense DC power flow of a network of buses
 * 1 to n, with the branch at index `without` taken out. Null if that leaves it in pieces.
 */
export function denseFlows(network, withdrawalMw, { supply = 'reference', without = -1 } = {}) {
  const { buses, branches, generators, baseMva } = network;
  const size = buses.length;
  const susceptances = branches.map((it, k) =>
    k === without ? 0 : 1 / (it.reactancePu * (it.tap || 1)),
  );
  const shiftsMw = branches.map(
    (it, k) => (-susceptances[k] * it.shiftDegrees * Math.PI * baseMva) / 180,
  );
  const rows = buses.map((_, i) => [...Array(size).fill(0), -withdrawalMw[i]]);
  if (supply === 'generators') {
    const totalMw = withdrawalMw.reduce((total, mw) => total + mw, 0);
    const capacityMw = generators.reduce((total, { maxMw }) => total + maxMw, 0);
    for (const it of generators) rows[it.bus - 1][size] += (totalMw * it.maxMw) / capacityMw;
  }
  branches.forEach(({ from, to }, k) => {
    for (const [near, far, sign] of [
      [from - 1, to - 1, 1],
      [to - 1, from - 1, -1],
    ]) {
      rows[near][near] += susceptances[k];
      rows[near][far] -= susceptances[k];
      rows[near][size] -= sign * shiftsMw[k];
    }
  });
  rows[0] = [1, ...Array(size).fill(0)];
  for (let i = 0; i < size; i++) {
    const below = rows.splice(i).sort((one, other) => Math.abs(other[i]) - Math.abs(one[i]));
    rows.push(...below);
    if (Math.abs(rows[i][i]) < 1e-8) return null;
    for (const row of rows) {
      const multiple = row === rows[i] ? 0 : row[i] / rows[i][i];
      if (multiple !== 0) for (let j = 0; j <= size; j++) row[j] -= multiple * rows[i][j];
    }
  }
  const angle = (number) => rows[number - 1][size] / rows[number - 1][number - 1];
  return branches.map(
    ({ from, to }, k) => susceptances[k] * (angle(from) - angle(to)) + shiftsMw[k],
  );
}
