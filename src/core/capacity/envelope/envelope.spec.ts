import { bus, generator, line, networkOf } from '../../../../test/support/grids';
import { parseStudySpec, plansOf, runStudy } from '..';
import { periodsOf } from '../inputs/periods';
import { progressTo } from '../progress';
import { limitsOf } from '../run-periods';
import { envelopeOf } from './envelope';
import { checkEnvelope } from './envelope-check';
import { Offers } from './offers';

/** Twin lines and then a wider one feed 100 ± 5 MW, so 95 MW is firm, at bus 3 or 4. */
const network = networkOf(
  [bus(1), bus(2), bus(3, 100), bus(4)],
  [line(1, 2, 100), line(1, 2, 100), line(2, 3, 230), line(3, 4)],
);

function inputsFor(requestsMw, settings = {}, grid = network) {
  const requests = Object.entries(requestsMw).map(([number, mw]) => ({ bus: Number(number), mw }));
  return { network: grid, spec: parseStudySpec({ requests, ...settings }) };
}

/** Each bus has its own feeder, so each is a separate chance of interruption. */
function star(settings = {}) {
  const leaves = Array.from({ length: 10 }, (_, i) => bus(i + 2, 100));
  const grid = networkOf(
    [bus(1), ...leaves],
    leaves.map(({ number }) => line(1, number, 200)),
  );
  return inputsFor(Object.fromEntries(leaves.map(({ number }) => [number, 500])), settings, grid);
}

describe('the envelope', () => {
  it('offers what fits alone, and keeps no limit that others imply', async () => {
    const inputs = inputsFor({ 3: 80, 4: 500 });
    const { totals } = await runStudy(inputs);
    const tailMw = expect.closeTo(totals.firmMw + totals.flexibleMw, 2);
    const { offers, limits } = await envelopeOf(inputs);
    expect(offers).toEqual([
      { bus: 3, kind: 'firm', mw: 80 },
      { bus: 4, kind: 'firm', mw: 95 },
      { bus: 3, kind: 'flexible', mw: 80, risk: 0.05 },
      { bus: 4, kind: 'flexible', mw: tailMw, risk: 0.05 },
    ]);
    expect(limits).toEqual([
      { name: 'The request at bus 3', factors: [1, 0, 1, 0], roomMw: 80 },
      {
        name: 'Branch 1 (1 to 2): firm and flexible',
        factors: [0.5, 0.5, 0.5, 0.5],
        roomMw: expect.closeTo((totals.firmMw + totals.flexibleMw) / 2, 2),
      },
      { name: 'Branch 1 (1 to 2): firm', factors: [0.5, 0.5, 0, 0], roomMw: 47.5 },
    ]);
  });

  it('gives no credit for counterflow, whatever the spec', async () => {
    const triangle = networkOf([bus(1), bus(2), bus(3)], [line(1, 2), line(2, 3, 10), line(1, 3)]);
    const { offers } = await envelopeOf(
      inputsFor({ 2: 90, 3: 90 }, { counterflow: true }, triangle),
    );
    expect(offers.map(({ mw }) => Math.round(mw))).toEqual([30, 30, 30, 30]);
  });

  it('moves flexible rooms toward the worst case only under the joint risk', async () => {
    const flexibleMw = async (riskScope) =>
      (await envelopeOf(star({ riskScope }))).offers.at(-1).mw;
    const [joint, perLimit] = [await flexibleMw('joint'), await flexibleMw('per-limit')];
    expect(joint).toBeGreaterThan(95);
    expect(joint).toBeLessThan(perLimit - 0.3);
  });

  it('of a secure study holds under its plan, which it needs', async () => {
    const generators = [generator(1, 100, { maxMw: 1000 }), generator(4, 0, { maxMw: 50 })];
    const inputs = inputsFor({ 3: 500 }, { dispatch: 'secure' }, { ...network, generators });
    const result = await runStudy(inputs);
    const { offers } = await envelopeOf(inputs, { plans: plansOf(result).map(({ plan }) => plan) });
    expect(result.totals.firmMw).toBeGreaterThan(140);
    expect(offers[0].mw).toBeCloseTo(result.totals.firmMw, 1);
    await expect(envelopeOf(inputs)).rejects.toThrow("needs that study's plans");
  });
});

describe("the envelope's check", () => {
  const check = (inputs, envelope) =>
    checkEnvelope(new Offers(limitsOf(periodsOf(inputs), progressTo())), envelope, () => {});

  it.each([
    ['The request at bus 3', 'the envelope passes this: The request at bus 3'],
    ['Branch 1 (1 to 2): firm and flexible', 'would pass the risk level on branch 1'],
    ['Branch 1 (1 to 2): firm', 'firm offers would overload branch 1'],
  ])('refuses more room on "%s"', async (eased, message) => {
    const inputs = inputsFor({ 3: 80, 4: 500 });
    const { offers, limits } = await envelopeOf(inputs);
    const wider = limits.map((it) =>
      it.name === eased ? { ...it, roomMw: it.roomMw + 0.01 } : it,
    );
    await expect(check(inputs, { offers, limits: wider })).rejects.toMatchObject({
      code: 'study-failed',
      message: expect.stringContaining(message),
    });
  });

  it('refuses rooms that keep the risk only limit by limit', async () => {
    const perLimit = await envelopeOf(star({ riskScope: 'per-limit' }));
    await expect(check(star(), perLimit)).rejects.toThrow(
      /interrupted in \d+ scenarios, and 83 are allowed/,
    );
  });
});
