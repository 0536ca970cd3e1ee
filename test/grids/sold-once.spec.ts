import { Dice } from '../faults/dice';
import { startTestServer } from '../support/server';
import { caseFile, firmExcessMw, interruptionShares, randomCase, SITES, UNCERTAINTY } from './ring';
import { operatorOf, play, studied } from './selling';

/** Set HEADROOM_GRID_SEEDS for a longer run. */
const SEEDS = Array.from({ length: Number(process.env.HEADROOM_GRID_SEEDS ?? 1) }, (_, i) => i + 1);
const LEAST_STEPS = 30;
const MOST_STEPS = 400;
const EVENTS = [
  'lapse',
  'refusal',
  'three sales of firm capacity',
  'three sales of flexible capacity',
];
const SCENARIOS = 2000;
const DATES = ['2040-01-01', '2042-01-01', '2044-01-01'];
/** Products are rounded down, so this covers only the solver's own tolerance. */
const TOLERANCE_MW = 0.001;

let server;
beforeAll(async () => (server = await startTestServer()));
afterAll(() => server.stop());

/** What is wrong with these awards in these cases, by the test's own power flows. */
function faultsIn(cases, awards, dice) {
  const starts = [...new Set(cases.map(({ from }) => from))].sort();
  return cases.flatMap((gridCase) => {
    const end = starts.find((day) => day > gridCase.from);
    const inForce = awards.filter(
      ({ from, until }) => (!end || from < end) && (!until || until > gridCase.from),
    );
    const excessMw = firmExcessMw(gridCase, inForce);
    const shares = interruptionShares(gridCase, inForce, dice, SCENARIOS);
    // Four standard errors of this sample keep chance alone from failing a long run.
    const isBroken = ({ bus, risk }) => shares.get(bus) > risk + 4 * Math.sqrt(risk / SCENARIOS);
    return [
      ...(excessMw > TOLERANCE_MW
        ? [`Firm awards overload a line by ${excessMw} MW from ${gridCase.from}`]
        : []),
      ...inForce
        .filter((award) => award.kind === 'flexible' && isBroken(award))
        .map(({ bus, risk }) => `Bus ${bus} was sold a risk of ${risk} and has ${shares.get(bus)}`),
    ];
  });
}

test.each(SEEDS)(
  'live awards fit every case, whatever the order of events (seed %i)',
  async (seed) => {
    const dice = new Dice(seed);
    const operator = operatorOf(server);
    const { id: gridId } = await operator.grids.create('Ring');
    const liveAwards = () => operator.grids.awards(gridId, { status: 'awarded' }).all();
    const cases = [];
    const seen = new Set();
    let studies = [];
    let auctions = [];

    /** A case that the awards do not fit is a change in the grid, which no auction could have prevented. */
    async function addCase() {
      const candidate = randomCase(dice, cases.length === 0 ? DATES[0] : dice.pick(DATES));
      if (
        auctions.length > 0 ||
        faultsIn([...cases, candidate], await liveAwards(), dice).length > 0
      )
        return;
      const { id } = await operator.networks.upload(caseFile(candidate), { gridId });
      cases.push({ ...candidate, networkId: id });
      studies = [];
    }

    async function study() {
      const spec = {
        requests: SITES.map((bus) => ({ bus, mw: dice.between(20, 250) })),
        risk: dice.pick([0.02, 0.05, 0.2]),
        objective: dice.pick(['fair', 'total']),
        uncertainty: { ...UNCERTAINTY, seed: dice.between(1, 1000) },
        cases: cases.map(({ from, networkId }, i) => ({ name: `Case ${i + 1}`, from, networkId })),
      };
      const done = await studied(operator, cases[0].networkId, spec);
      if (done.result.products.length > 0) studies = [...studies.slice(-1), done];
    }

    /** The test keeps no track of which study is fresh, or whether the grid is free. */
    async function startAuction() {
      if (studies.length === 0) return study();
      try {
        auctions.push(
          await operator.auctions.create({ name: 'Window', studyId: dice.pick(studies).id }),
        );
      } catch (error) {
        if (error.code !== 'stale-study') throw error;
        seen.add('refusal');
      }
    }

    async function endAuction() {
      if (auctions.length === 0) return startAuction();
      const [{ id, products }, ...rest] = auctions;
      auctions = rest;
      if (dice.share() < 0.15) return operator.auctions.cancel(id, { reason: 'Called off' });
      await play(
        operator,
        id,
        products.filter(() => dice.share() < 0.6),
      );
      const awards = await liveAwards();
      expect(faultsIn(cases, awards, dice)).toEqual([]);
      for (const kind of ['firm', 'flexible']) {
        const sales = awards
          .filter((award) => award.kind === kind)
          .map(({ auctionId }) => auctionId);
        if (new Set(sales).size >= 3) seen.add(`three sales of ${kind} capacity`);
      }
    }

    async function lapse() {
      for (const { id } of (await liveAwards()).filter(() => dice.share() < 0.3)) {
        await operator.grids.lapse(id, { reason: 'No deposit' });
        seen.add('lapse');
      }
    }

    await addCase();
    const steps = [addCase, study, study, startAuction, endAuction, endAuction, lapse];
    // It goes on until each kind of event has come up, so that no seed passes for lack of sales.
    const isThorough = () => seen.size === EVENTS.length;
    for (let step = 0; step < (isThorough() ? LEAST_STEPS : MOST_STEPS); step++)
      await dice.pick(steps)();

    expect([...seen].sort()).toEqual(EVENTS);
  },
);
