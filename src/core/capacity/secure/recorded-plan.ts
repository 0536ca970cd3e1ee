import type { DispatchPlan, PlannedGenerator, Product } from '@headroom/client-sdk';
import { list, number, object, orDefault, text, wholeNumber } from '../../common/json-shape';
import { invalid } from '../../common/refusal';
import { rounded, sum } from '../../grid/figures';
import { countInterruptions } from '../allocation/interruptions';
import { interruptionsAllowed } from '../allocation/risk-search';
import { checkIndependently, failure } from '../check/independent-check';
import type { FixedPlan } from '../inputs/fixed-plan';
import { namingCase, periodsOf, type Period, type StudyInputs } from '../inputs/periods';
import type { StudyCase } from '../inputs/study-case';
import type { Limits } from '../limits/limits';
import { progressTo } from '../progress';
import { productsOf, type Awards } from '../report/products';
import { limitsOf } from '../run-periods';
import { fleetOf } from './fleet';
import { checkPlan } from './plan-check';
import { leastOverloadOf, risesOf } from './plan-report';

const MAX_GENERATORS = 200_000;
const MAX_PLANS = 1_000;
/** One step of the products' rounding. */
const TOLERANCE_MW = 1e-3;

const figure = number('a finite number', Number.isFinite);
const whole = wholeNumber(0, Number.MAX_SAFE_INTEGER);

const PLAN = object<DispatchPlan>({
  boundMw: figure,
  leastOverloadMw: figure,
  generators: list(
    object<PlannedGenerator>({
      generator: whole,
      bus: whole,
      unit: orDefault(text, undefined),
      baseMw: figure,
      firmRiseMw: figure,
      flexibleRiseMw: figure,
      calmMw: figure,
      firmShare: figure,
      flexibleShare: figure,
    }),
    MAX_GENERATORS,
  ),
  awards: list(object({ bus: whole, firmMw: figure, totalMw: figure }), MAX_GENERATORS),
  perLimitRisk: figure,
});

/** Checks untrusted JSON: a study's plans, in the order of `plansOf`. */
export function parsePlans(raw: unknown): DispatchPlan[] {
  return list(PLAN, MAX_PLANS).read(raw, 'plans');
}

/** A recorded plan in the study's terms. Refuses one that was made for other generators. */
function fixedPlanOf(study: StudyCase, { generators }: DispatchPlan): FixedPlan {
  const inService = study.grid.generators;
  const isSame = ({ number, stated }: (typeof inService)[0], i: number) =>
    generators[i].generator === number && generators[i].bus === stated.bus;
  if (generators.length !== inService.length || !inService.every(isSame)) {
    throw invalid("The plan's generators are not those in service in the network");
  }
  const figuresOf = (field: keyof FixedPlan & keyof PlannedGenerator) =>
    Float64Array.from(generators, (it) => it[field]);
  return {
    baseMw: figuresOf('baseMw'),
    calmMw: figuresOf('calmMw'),
    balancingShare: fleetOf(study).balancingShare,
    firmShare: figuresOf('firmShare'),
    flexibleShare: figuresOf('flexibleShare'),
  };
}

/** A study's cases, each under its recorded plan. */
export function periodsUnderPlans(inputs: StudyInputs, plans: DispatchPlan[]): Period[] {
  const periods = periodsOf(inputs);
  const studies = periods.flatMap(({ cases }) => cases);
  if (plans.length !== studies.length) {
    throw invalid(`The study has ${studies.length} cases, and ${plans.length} plans`);
  }
  return periods.map(({ dates, cases }) => ({
    dates,
    cases: cases.map((it) =>
      namingCase(it.name, () => ({ ...it, plan: fixedPlanOf(it, plans[studies.indexOf(it)]) })),
    ),
  }));
}

/**
 * Checks a study's recorded plans and their awards by power flows alone, and gives their products.
 * Nothing is optimised, so it does not matter whether a search would find the same plans again.
 */
export function productsUnderPlans(inputs: StudyInputs, plans: DispatchPlan[]): Product[] {
  const planned = periodsUnderPlans(inputs, plans);
  const studies = planned.flatMap(({ cases }) => cases);
  const planOf = (study: StudyCase) => plans[studies.indexOf(study)];
  const sold: Awards[] = [];
  for (const period of limitsOf(planned, progressTo())) {
    const { awards } = planOf(period.cases[0].study);
    const firmMw = Float64Array.from(awards, (it) => it.firmMw);
    const totalMw = Float64Array.from(awards, (it) => it.totalMw);
    const floorMw = sold.at(-1)?.firmMw ?? new Float64Array(firmMw.length);
    sold.push({ ...period, firmMw, totalMw });
    for (const limits of period.cases) {
      namingCase(limits.study.name, () =>
        checkCase(limits, planOf(limits.study), sold.at(-1)!, floorMw),
      );
    }
  }
  return productsOf(sold);
}

function checkCase(
  limits: Limits,
  plan: DispatchPlan,
  awards: Awards,
  floorMw: Float64Array,
): void {
  const { study, draws } = limits;
  const { firmMw, totalMw } = awards;
  checkAwards(study, plan, awards, floorMw);
  checkPlan(limits);
  if (Math.abs(leastOverloadOf(limits) - plan.leastOverloadMw) > TOLERANCE_MW) {
    throw failure(
      `the overloads come to ${rounded(leastOverloadOf(limits))} MW, not ${plan.leastOverloadMw}`,
    );
  }
  const level = plan.perLimitRisk;
  if (!(level > 0 && level <= study.committed.risk)) {
    throw failure(
      `the plan holds each limit to a risk of ${level}, and ${study.committed.risk} is sold`,
    );
  }
  const interruptions = countInterruptions(limits, draws.all(firmMw, totalMw));
  checkIndependently(limits, { firmMw, totalMw, level, interruptions }, () => {});

  // What was sold before may be beyond its risk already, and new capacity must then add nothing to that.
  const hasFlexible = totalMw.some((mw, site) => mw > firmMw[site]);
  const mayAdd = hasFlexible || study.committed.flexibleMw.size > 0;
  const before = hasFlexible
    ? 0
    : countInterruptions(
        limits,
        draws.all(new Float64Array(firmMw.length), new Float64Array(firmMw.length)),
      );
  if (mayAdd && interruptions > Math.max(interruptionsAllowed(limits), hasFlexible ? -1 : before)) {
    throw failure(
      `${interruptions} scenarios are interrupted, which is too many for the risk sold`,
    );
  }
}

function checkAwards(
  study: StudyCase,
  plan: DispatchPlan,
  awards: Awards,
  floorMw: Float64Array,
): void {
  const { grid, siteBuses, requestMw } = study;
  const { firmMw, totalMw } = awards;
  const fits = ({ bus, ...mw }: DispatchPlan['awards'][0], site: number) =>
    bus === grid.buses[siteBuses[site]].number &&
    mw.firmMw === firmMw[site] &&
    mw.totalMw === totalMw[site] &&
    floorMw[site] <= mw.firmMw &&
    mw.firmMw <= mw.totalMw &&
    mw.totalMw <= requestMw[site];
  if (plan.awards.length !== siteBuses.length || !plan.awards.every(fits)) {
    throw failure("the plan's awards do not lie between what is sold already and the requests");
  }
  if (sum(firmMw) > plan.boundMw + TOLERANCE_MW)
    throw failure('the plan gives more than its own bound');

  const { firmRiseMw, flexibleRiseMw } = risesOf(study, awards);
  const wrong = plan.generators.find(
    (it, i) =>
      Math.abs(it.firmRiseMw - firmRiseMw[i]) + Math.abs(it.flexibleRiseMw - flexibleRiseMw[i]) >
      TOLERANCE_MW,
  );
  if (wrong)
    throw failure(`the rises of generator ${wrong.generator} are not its shares of the awards`);
}
