import fc from 'fast-check';
import { parseStudySpec, runStudy } from '../../src/core/capacity';
import { envelopeOf } from '../../src/core/capacity/envelope/envelope';
import {
  between,
  denseLimits,
  interruptedShare,
  randomCriteria,
  randomFrom,
  requestsFor,
  runs,
  withEveryBusLoaded,
  worstCorner,
} from '../support/dense-limits';

const RISK = 0.1;
/** The study's 95% confidence fails now and then, and 600 fresh scenarios have an error of their own. */
const MOST_SHARE = 1.5 * RISK;
const model = {
  risk: RISK,
  uncertainty: { band: 0.3, sigma: 0.12, scenarios: 300 },
  impactCutoff: 0.5,
};
const DATES = ['2028-01-01', '2028-01-01', '2030-01-01'];

/** Two seasons and a later year, each with its own loads and ratings. */
const datedStudies = fc
  .tuple(randomCriteria(), fc.array(between(70, 150), { minLength: 6, maxLength: 6 }))
  .map(([{ network, settings }, percents]) => ({
    settings: {
      ...settings,
      ...model,
      contingencies: settings.contingencies.slice(0, 2),
      cases: DATES.map((from, i) => ({ name: `Case ${i + 1}`, from })),
    },
    networks: DATES.map((_, i) => ({
      ...network,
      buses: withEveryBusLoaded(network).buses.map((it) => ({
        ...it,
        loadMw: (it.loadMw * percents[i]) / 100,
      })),
      branches: network.branches.map((it) => ({
        ...it,
        rateAMw: (it.rateAMw * percents[3 + i]) / 100,
      })),
    })),
  }));
const requestsMw = fc.array(between(10, 200), { minLength: 2, maxLength: 3 });

function inputsOf({ settings, networks }, requests, sold = []) {
  const commitments = sold.map(({ bus, kind, mw, risk, from, until }) => ({
    bus,
    [`${kind}Mw`]: mw,
    risk,
    from,
    until,
  }));
  const spec = parseStudySpec({ ...settings, requests, commitments });
  return { network: networks[0], spec, cases: networks.map((network) => ({ network })) };
}

const inForce = (awards, date) =>
  awards.filter(({ from, until }) => from <= date && !(until && until <= date));

/** Checks awards in each case by fresh power flows, and gives the shares of fresh scenarios interrupted. */
function sharesInterrupted(networks, limitsByCase, awards, random) {
  return networks.map((network, place) => {
    const live = inForce(awards, DATES[place]);
    const firm = live.filter(({ kind }) => kind === 'firm');
    for (const limit of limitsByCase[place]) {
      const { loadMw, addedMw } = worstCorner(limit, firm, model.impactCutoff);
      if (addedMw > Math.max(1e-4, limit.roomMw - 0.1))
        expect(limit.flowAt(loadMw)).toBeLessThan(limit.ratingMw + 1e-3);
    }
    const share = interruptedShare(network, limitsByCase[place], live, model, random);
    expect(share).toBeLessThan(MOST_SHARE);
    return share;
  });
}

/** In a random order each offer takes a part of what is left, and then, in a second turn, all of it. */
function filledAtRandom({ offers, limits }, random) {
  const wonMw = offers.map(() => 0);
  const order = offers
    .map((_, j) => ({ j, rank: random() }))
    .sort((one, other) => one.rank - other.rank);
  for (const [turn, { j }] of [...order, ...order].entries()) {
    const spareMw = limits
      .filter(({ factors }) => factors[j] > 0)
      .map(
        ({ factors, roomMw }) =>
          factors.reduce((left, factor, k) => left - factor * wonMw[k], roomMw) / factors[j],
      );
    wonMw[j] +=
      (turn < order.length ? random() : 1) *
      Math.max(0, Math.min(offers[j].mw - wonMw[j], ...spareMw));
  }
  return offers.map((offer, j) => ({ ...offer, mw: wonMw[j] }));
}

function expectRiskUsedAndKept(shares) {
  const risky = shares.filter((share) => share > 0);
  expect(risky.length).toBeGreaterThan(10);
  expect(risky.reduce((total, share) => total + share) / risky.length).toBeLessThan(RISK);
}

describe('on random networks with seasons and dates', () => {
  it('two sales in a row fit every case together, and the first buyers keep their risk', async () => {
    const shares = [];
    let laterMw = 0;
    const holds = async (study, firstMw, secondMw, seed) => {
      const { networks, settings } = study;
      const first = await runStudy(inputsOf(study, requestsFor(networks[0], firstMw)));
      // Some of the first sale goes unsold, so that there is room for a second.
      const sold = first.products.filter((_, i) => (seed >> i) % 4 > 0);
      const requests = secondMw.map((mw, i) => ({ bus: 2 + i, mw }));
      const second = await runStudy(inputsOf(study, requests, sold));
      expect(second.oversold).toBeUndefined();
      const limits = networks.map((network) => denseLimits(network, settings).limits);
      shares.push(
        ...sharesInterrupted(networks, limits, [...sold, ...second.products], randomFrom(seed)),
      );
      for (const { from, sites } of second.periods) {
        for (const { bus, requestMw, firmMw, flexibleMw } of sites) {
          const mw = inForce(second.products, from).reduce(
            (total, it) => total + (it.bus === bus ? it.mw : 0),
            0,
          );
          // Beside commitments, each of a site's three blocks is left out if it is under 0.01 MW.
          expect(mw).toBeGreaterThan(firmMw + flexibleMw - 0.031);
          expect(mw).toBeLessThan(firmMw + flexibleMw + 0.0011);
          expect(mw).toBeLessThan(requestMw + 1e-9);
        }
      }
      laterMw += second.periods[1].totals.firmMw - second.periods[0].totals.firmMw;
    };
    await fc.assert(
      fc.asyncProperty(datedStudies, requestsMw, requestsMw, between(0, 99_999), holds),
      runs(16),
    );
    expectRiskUsedAndKept(shares);
    expect(laterMw).toBeGreaterThan(50);
  });

  it("any allocation that fills the envelope is safe, and the study's firm products fit it", async () => {
    const shares = [];
    const holds = async (study, wantedMw, seed) => {
      const { networks, settings } = study;
      const random = randomFrom(seed);
      const earlier =
        seed % 2 ? await runStudy(inputsOf(study, [{ bus: 2, mw: 60 }])) : { products: [] };
      const inputs = inputsOf(study, requestsFor(networks[0], wantedMw), earlier.products);
      const { offers, limits } = await envelopeOf(inputs);
      const dense = networks.map((network) => denseLimits(network, settings).limits);
      for (let trial = 0; trial < 3; trial++) {
        const won = filledAtRandom({ offers, limits }, random);
        shares.push(...sharesInterrupted(networks, dense, [...earlier.products, ...won], random));
        for (const { bus, mw } of inputs.spec.requests) {
          const totalMw = inForce(won, DATES[2]).reduce(
            (total, it) => total + (it.bus === bus ? it.mw : 0),
            0,
          );
          expect(totalMw).toBeLessThan(mw + 1e-4);
        }
      }

      if (earlier.products.some(({ kind }) => kind === 'flexible')) return;
      const { products } = await runStudy(inputs);
      const firmMw = offers.map(
        ({ bus, kind, from }) =>
          (kind === 'firm' &&
            products.find((it) => it.kind === kind && it.bus === bus && it.from === from)?.mw) ||
          0,
      );
      offers.forEach(({ mw }, j) => expect(firmMw[j]).toBeLessThan(1.01 * mw + 0.1));
      for (const { factors, roomMw } of limits) {
        expect(factors.reduce((total, factor, j) => total + factor * firmMw[j], 0)).toBeLessThan(
          roomMw + 0.01,
        );
      }
    };
    await fc.assert(
      fc.asyncProperty(datedStudies, requestsMw, between(0, 99_999), holds),
      runs(16),
    );
    expectRiskUsedAndKept(shares);
  });
});
