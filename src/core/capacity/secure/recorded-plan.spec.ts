import { bus, generator, line, networkOf } from '../../../../test/support/grids';
import { parseStudySpec, runStudy } from '..';
import { parsePlans, productsUnderPlans } from './recorded-plan';

/** A load between two generators, and one behind a line that it overloads by 11 MW at worst. */
const network = networkOf(
  [bus(1), bus(2, 100), bus(3), bus(4, 20)],
  [line(1, 2, 120), line(3, 2, 80), line(2, 4, 10)],
  { generators: [generator(1, 100, { maxMw: 300 }), generator(3, 20, { maxMw: 300 })] },
);
const requests = [2, 4].map((number) => ({ bus: number, mw: 150 }));
const inputs = { network, spec: parseStudySpec({ requests, dispatch: 'secure' }) };

const moving = (field, mw) => (plan) => {
  plan.generators[0][field] += mw;
  plan.generators[1][field] -= mw;
};
/** Keeps the rises and the bound in step, as a careful forger would. */
const awarding = (site, firmMw, flexibleMw) => (plan) => {
  plan.awards[site].firmMw += firmMw;
  plan.awards[site].totalMw += firmMw + flexibleMw;
  plan.boundMw += firmMw;
  for (const it of plan.generators) {
    it.firmRiseMw += it.firmShare * firmMw;
    it.flexibleRiseMw += it.flexibleShare * flexibleMw;
  }
};

describe('a recorded plan', () => {
  let result;
  beforeAll(async () => (result = await runStudy(inputs)));
  const productsAfter = (edit) => {
    const plan = structuredClone(result.plan);
    edit(plan);
    return productsUnderPlans(inputs, parsePlans([plan]));
  };

  it("gives the study's products", () => {
    expect(result.products.map(({ kind }) => kind)).toEqual(['firm', 'flexible']);
    expect(productsAfter(() => {})).toEqual(result.products);
  });

  it.each([
    ['more firm capacity', awarding(0, 0.01, 0), /firm capacity would overload/],
    ['more flexible capacity', awarding(0, 0, 0.5), /would pass the risk level/],
    ['a site behind an incurable limit', awarding(1, 1, 0), /firm capacity would overload/],
    ['more than the request', awarding(0, 0, 100), /awards do not lie between/],
    ['a base that overloads a line', moving('baseMw', -70), /with no new load, the plan overloads/],
    ['a base without reserve', moving('baseMw', -99), /generator 1 outside its range/],
    ['a base short of the load', (it) => (it.generators[0].baseMw -= 1), /does not equal the load/],
    [
      'shares that serve too little',
      (it) => (it.generators[0].flexibleShare = it.generators[0].flexibleRiseMw = 0),
      /shares do not add up/,
    ],
    ['rises that are not its shares', moving('firmRiseMw', 1), /rises of generator 1/],
    ['a hidden overload', moving('calmMw', -70), /the overloads come to/],
    ['a higher risk', (it) => (it.perLimitRisk = 0.2), /to a risk of 0.2/],
    ['a bound below the awards', (it) => (it.boundMw = 1), /more than its own bound/],
    ['a generator left out', (it) => it.generators.pop(), /not those in service/],
    ['a site left out', (it) => it.awards.pop(), /awards do not lie between/],
    ['a figure that is none', (it) => (it.generators[0].baseMw = null), /baseMw must be/],
  ])('is refused with %s', (_, edit, fault) => {
    expect(() => productsAfter(edit)).toThrow(fault);
  });

  it('is refused if it interrupts too often, though each limit keeps its level', async () => {
    const star = networkOf(
      [1, 2, 3, 4, 5, 6].map((number) => bus(number, number > 1 ? 100 : 0)),
      [2, 3, 4, 5, 6].map((number) => line(1, number, 120)),
    );
    const everywhere = [2, 3, 4, 5, 6].map((number) => ({ bus: number, mw: 50 }));
    const specOf = (riskScope) =>
      parseStudySpec({ requests: everywhere, dispatch: 'secure', riskScope });
    const { plan } = await runStudy({ network: star, spec: specOf('per-limit') });
    expect(() => productsUnderPlans({ network: star, spec: specOf('joint') }, [plan])).toThrow(
      'too many for the risk sold',
    );
  });

  it('is refused if it worsens an incurable overload beyond what the file has', async () => {
    const pocket = networkOf([bus(1), bus(2, 100)], [line(1, 2, 50)], {
      generators: [generator(1, 80, { maxMw: 300 }), generator(2, 20, { maxMw: 30 })],
    });
    const spec = parseStudySpec({ requests: [{ bus: 1, mw: 10 }], dispatch: 'secure' });
    const { plan } = await runStudy({ network: pocket, spec });
    Object.assign(plan.generators[0], { baseMw: 81 });
    Object.assign(plan.generators[1], { baseMw: 19 });
    expect(() => productsUnderPlans({ network: pocket, spec }, [plan])).toThrow(
      'worsens the overload of branch 1 (1 to 2), by 1 MW',
    );
  });
});
