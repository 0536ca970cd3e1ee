import fc from 'fast-check';
import { denseFlows, line, randomNetworks } from './grids';

export const between = (least, most) => fc.noBias(fc.integer({ min: least, max: most }));
const total = (values) => values.reduce((sum, value) => sum + value, 0);

/** A meshed network with random events, an interface and a choice of supply. */
export function randomCriteria() {
  const picks = (maxLength) => fc.array(between(0, 999), { maxLength });
  return fc
    .record({
      network: randomNetworks({ isMeshed: true }),
      events: fc.array(fc.tuple(picks(3), picks(2), between(0, 79)), {
        minLength: 2,
        maxLength: 6,
      }),
      members: fc.array(between(0, 999), { minLength: 1, maxLength: 3 }),
      limitMw: between(40, 300),
      supply: fc.constantFrom('reference', 'generators'),
    })
    .map(({ network, events, members, limitMw, supply }) => {
      const numbers = (chosen, count) => [...new Set(chosen.map((it) => 1 + (it % count)))];
      const contingencies = events.map(([branches, generators, bus], place) => ({
        name: `Event ${place + 1}`,
        branches: numbers(
          [bus, ...branches].slice(generators.length > 0 ? 1 : 0),
          network.branches.length,
        ),
        generators: numbers(generators, network.generators.length).filter((number) => number > 1),
        buses: bus >= 2 && bus <= network.buses.length ? [bus] : [],
      }));
      const branches = numbers(members, network.branches.length).map((branch) => ({
        branch,
        direction: branch % 2 ? 'forward' : 'reverse',
      }));
      const interfaces = [
        {
          name: 'Cut',
          branches,
          limitMw,
          emergencyLimitMw: limitMw + 10,
          reverseLimitMw: 2 * limitMw,
        },
      ];
      const listed = contingencies.filter(
        (it) => it.branches.length + it.generators.length + it.buses.length > 0,
      );
      return {
        network,
        settings: { supply, dispatch: 'as-given', contingencies: listed, monitor: { interfaces } },
      };
    });
}

/** The network rebuilt without an event's equipment, and its branch flows for a load at each bus. */
function solverAfter(network, supply, { branches = [], generators = [], buses = [] }) {
  const isOut = ({ from, to }, i) =>
    branches.includes(i + 1) || buses.includes(from) || buses.includes(to);
  const left = network.generators.filter(
    ({ bus }, i) => !generators.includes(i + 1) && !buses.includes(bus),
  );
  // A disconnected bus hangs on the reference by an idle line, so that the matrix stays whole.
  const rebuilt = {
    ...network,
    generators: left,
    branches: [
      ...network.branches.map((it, i) => (isOut(it, i) ? { ...it, reactancePu: Infinity } : it)),
      ...buses.map((bus) => line(1, bus)),
    ],
  };
  const flowsAt = (loadMw) => {
    const withdrawalMw = loadMw.map((mw, i) => (buses.includes(i + 1) ? 0 : mw));
    for (const { bus, setPointMw } of left) withdrawalMw[bus - 1] -= setPointMw;
    return denseFlows(rebuilt, withdrawalMw, { supply });
  };
  return { flowsAt, capacityMw: total(left.map(({ maxMw }) => maxMw)) };
}

/**
 * Every limit of a spec at the file's set-points, sharing no code with the product: each state of the
 * network is rebuilt and solved afresh. `flowAt` solves it again for any load. `split` names the events
 * that leave the network in pieces.
 */
export function denseLimits(network, { supply, contingencies, monitor, uncertainty }) {
  const loadMw = network.buses.map((bus) => bus.loadMw);
  const limits = [];
  const split = [];
  const add = (ratingMw, flowAt, nominalMw, factors, isGeneration = false) => {
    const swingMw = total(
      factors.map((factor, bus) => Math.abs(factor * uncertainty.band * loadMw[bus])),
    );
    const worstLoadMw = loadMw.map(
      (mw, bus) => mw + Math.sign(factors[bus]) * uncertainty.band * Math.abs(mw),
    );
    const roomMw = ratingMw - nominalMw - swingMw;
    limits.push({
      ratingMw,
      flowAt,
      nominalMw,
      factors,
      worstLoadMw,
      roomMw,
      isPreExisting: !isGeneration && roomMw <= 1e-6,
    });
  };
  for (const event of [null, ...(Array.isArray(contingencies) ? contingencies : [])]) {
    const { flowsAt, capacityMw } = solverAfter(network, supply, event ?? {});
    const flowsMw = flowsAt(loadMw);
    if (!flowsMw) {
      split.push(event.name);
      continue;
    }
    const nudgedMw = loadMw.map((mw, bus) => flowsAt(loadMw.with(bus, mw + 1)));
    const addFlow = (ratingMw, read) =>
      add(
        ratingMw,
        (mw) => read(flowsAt(mw)),
        read(flowsMw),
        nudgedMw.map((it) => read(it) - read(flowsMw)),
      );
    network.branches.forEach(({ rateAMw, rateBMw, rateCMw }, branch) => {
      const ratingMw = event ? rateCMw || rateBMw || rateAMw : rateAMw;
      for (const sign of ratingMw > 0 ? [1, -1] : [])
        addFlow(ratingMw, (flows) => sign * flows[branch]);
    });
    for (const { branches, limitMw, emergencyLimitMw, reverseLimitMw } of monitor?.interfaces ??
      []) {
      const read = (flows) =>
        total(branches.map((it) => (it.direction === 'forward' ? 1 : -1) * flows[it.branch - 1]));
      addFlow(event ? emergencyLimitMw : limitMw, read);
      addFlow(reverseLimitMw, (flows) => -read(flows));
    }
    add(
      capacityMw,
      total,
      total(loadMw),
      loadMw.map(() => 1),
      true,
    );
  }
  return { limits, split };
}

/** The most that any corner of these awards adds to a limit, and the load at that corner in the worst case. */
export function worstCorner({ factors, worstLoadMw, isPreExisting }, awards, impactCutoff) {
  const counted = awards.filter(
    ({ bus }) => factors[bus - 1] >= (isPreExisting ? impactCutoff - 1e-7 : 1e-9),
  );
  const loadMw = [...worstLoadMw];
  for (const { bus, mw } of counted) loadMw[bus - 1] += mw;
  return { loadMw, addedMw: total(counted.map(({ bus, mw }) => factors[bus - 1] * mw)) };
}

/** Numbers from 0 to 1, by the Lehmer generator, which the product does not use. */
export function randomFrom(seed) {
  let state = 1 + 7_919 * seed;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/** The share of fresh scenarios in which these awards, all drawn, are interrupted on some limit. */
export function interruptedShare(network, limits, awards, { uncertainty, impactCutoff }, random) {
  const count = 600;
  const deviation = () => {
    const z = Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
    return Math.abs(z * uncertainty.sigma) <= uncertainty.band
      ? z * uncertainty.sigma
      : deviation();
  };
  const exposed = limits
    .map((limit) => ({ ...limit, addedMw: worstCorner(limit, awards, impactCutoff).addedMw }))
    .filter(({ addedMw, roomMw }) => addedMw > Math.max(0, roomMw) + 1e-4);
  let interrupted = 0;
  for (let scenario = 0; scenario < count && exposed.length > 0; scenario++) {
    const strayMw = network.buses.map(({ loadMw }) => deviation() * loadMw);
    const isPassed = ({ factors, nominalMw, addedMw, ratingMw }) =>
      factors.reduce((mw, factor, bus) => mw + factor * strayMw[bus], nominalMw + addedMw) >
      ratingMw + 1e-4;
    if (exposed.some(isPassed)) interrupted++;
  }
  return interrupted / count;
}

/** The dense model cannot tell a bus with nothing on it from a part that matters. */
export const withEveryBusLoaded = (network) => ({
  ...network,
  buses: network.buses.map((bus) => ({ ...bus, loadMw: bus.loadMw || 1 })),
});

export const requestsFor = (network, wantedMw) =>
  wantedMw.map((mw, i) => ({ bus: network.buses.length - i, mw }));

/** `PROPERTY_RUNS` asks for a longer search. Shrinking a failure would take many minutes. */
export const runs = (numRuns) => ({
  seed: 1,
  endOnFailure: true,
  numRuns: Number(process.env.PROPERTY_RUNS ?? numRuns),
});
