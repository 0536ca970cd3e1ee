import type { DispatchPlan, Envelope, StudyProgress } from '@headroom/client-sdk';
import { MAX_ENVELOPE_FACTORS, MAX_ENVELOPE_LIMITS } from '../../common/limits';
import { invalid } from '../../common/refusal';
import { Polytope } from '../../solver/polytope';
import { dot } from '../../solver/program';
import { namingCase, periodsOf, type StudyInputs } from '../inputs/periods';
import { progressThrough, type OnFraction } from '../progress';
import { wholeKw } from '../report/products';
import { describeLimit, inCase } from '../report/wording';
import { limitsOf } from '../run-periods';
import { checkPlan } from '../secure/plan-check';
import { periodsUnderPlans } from '../secure/recorded-plan';
import { checkEnvelope } from './envelope-check';
import {
  exposedRows,
  firmRoomOf,
  flexibleRoomOf,
  IMPLIED_MW,
  tooLarge,
  type ExposedRow,
} from './exposed-rows';
import { flexibleShareOf } from './flexible-share';
import { Offers, type OfferRow } from './offers';

const FACTOR_STEPS = 1e6;
/** A factor this far above a step, in steps, is the last digits of a power flow. */
const FACTOR_ROUNDING = 1e-4;
/** A row with less room or smaller factors than these is multiplied up, or rounding would distort it. */
const LEAST_PLAIN_ROOM_MW = 0.1;
const LEAST_LEADING_FACTOR = 0.01;
const MOST_LEADING_FACTOR = 1_000;

const ENVELOPE_STAGES = {
  'Worst-case flows': 10,
  'Screening limits': 5,
  Scenarios: 10,
  'Finding limits': 40,
  'Dropping implied limits': 15,
  'Independent check': 20,
};

interface EnvelopeOptions {
  /** Required with a secure dispatch: the study's plans, in the order of `plansOf`. */
  plans?: DispatchPlan[];
  onProgress?: (progress: StudyProgress) => void;
}

/**
 * What a project auction can sell from a study: offers, and limits within which any allocation is as
 * safe as the study's products. It costs more than the study, so it is worked out only when asked for.
 * The same inputs give the same envelope on any machine.
 */
export async function envelopeOf(
  inputs: StudyInputs,
  { plans, onProgress }: EnvelopeOptions = {},
): Promise<Envelope> {
  const progress = progressThrough(ENVELOPE_STAGES, onProgress);
  // Any offer may go unsold, so no counterflow can be relied on.
  const plain = { ...inputs, spec: { ...inputs.spec, counterflow: false } };
  const isSecure = inputs.spec.dispatch === 'secure';
  if (isSecure && !plans) throw invalid("The envelope of a secure study needs that study's plans");
  const offers = new Offers(
    limitsOf(isSecure ? periodsUnderPlans(plain, plans!) : periodsOf(plain), progress),
  );
  for (const limits of isSecure ? offers.periods.flatMap(({ cases }) => cases) : []) {
    namingCase(limits.study.name, () => checkPlan(limits));
  }

  const capsMw = offers.requestsMw();
  const onFound = progress('Finding limits');
  const exposed = await Polytope.using(capsMw, (widest) => exposedRows(offers, widest, onFound));
  const rows = offers.requestRows();
  for (const [period, { cases }] of offers.periods.entries()) {
    const { share, isOffered } = await flexibleShareOf(cases, exposed[period]);
    for (const offer of isOffered ? [] : offers.flexibleIn(period)) capsMw[offer] = 0;
    for (const each of exposed[period]) rows.push(...limitsFrom(each, share));
  }
  const envelope = await fewestLimits(offers, capsMw, rows, progress('Dropping implied limits'));
  await checkEnvelope(offers, envelope, progress('Independent check'));
  return envelope;
}

function limitsFrom(exposed: ExposedRow, share: number): OfferRow[] {
  const { limits, row } = exposed;
  const named = (kinds: string) => () => {
    const words = describeLimit(limits.metering.describe(row)) + inCase(limits.study.name);
    return `${words.charAt(0).toUpperCase()}${words.slice(1)}: ${kinds}`;
  };
  return [
    {
      name: named('firm and flexible'),
      factors: exposed.allFactors,
      most: flexibleRoomOf(exposed, share),
    },
    { name: named('firm'), factors: exposed.firmFactors(), most: firmRoomOf(exposed) },
  ];
}

/** Cuts each offer to the whole kW that fit alone. */
function cutToFit(capsMw: Float64Array, rows: OfferRow[]): Float64Array {
  return capsMw.map((mw, offer) => {
    for (const { factors, most } of rows)
      if (factors[offer] * mw > most) mw = most / factors[offer];
    return wholeKw(mw) / 1_000;
  });
}

/** Factors go up to a millionth, and room down to a kW. An offer of nothing needs no factor. */
function roundedSafely({ name, factors: all, most }: OfferRow, capsMw: Float64Array): OfferRow {
  const factors = all.map((factor, offer) => (capsMw[offer] > 0 ? factor : 0));
  const leading = factors.reduce((greatest, factor) => Math.max(greatest, factor), 0);
  const isTooSmall = (scale: number) =>
    leading * scale < LEAST_LEADING_FACTOR || most * scale < LEAST_PLAIN_ROOM_MW;
  let scale = 1;
  while (leading > 0 && isTooSmall(scale) && 10 * scale * leading < MOST_LEADING_FACTOR)
    scale *= 10;
  return {
    name: scale === 1 ? name : () => `${name()}, times ${scale}`,
    factors: factors.map(
      (factor) =>
        Math.max(0, Math.ceil(scale * factor * FACTOR_STEPS - FACTOR_ROUNDING)) / FACTOR_STEPS,
    ),
    most: wholeKw(scale * most) / 1_000,
  };
}

/** Each offer is cut to what fits alone, and then only the rows that nothing else implies are kept. */
async function fewestLimits(
  offers: Offers,
  requestsMw: Float64Array,
  exact: OfferRow[],
  onFraction: OnFraction,
): Promise<Envelope> {
  const unroundedCapsMw = cutToFit(requestsMw, exact);
  const rows = exact.map((row) => roundedSafely(row, unroundedCapsMw));
  const capsMw = cutToFit(unroundedCapsMw, rows);
  const tightestFirst = rows
    .map((row) => ({ row, fullMw: dot(row.factors, capsMw) }))
    .filter(({ row, fullMw }) => fullMw > row.most + IMPLIED_MW)
    .sort((one, other) => one.row.most / one.fullMw - other.row.most / other.fullMw);
  const needed = await Polytope.using(capsMw, (polytope) => {
    tightestFirst.forEach(({ row }, place) => {
      onFraction(place / tightestFirst.length / 2);
      if (polytope.bound(row.factors, row.most + IMPLIED_MW) > row.most + IMPLIED_MW)
        polytope.add(row);
    });
    return new Set(polytope.prune(IMPLIED_MW, (done) => onFraction((1 + done) / 2)));
  });
  if (needed.size > MAX_ENVELOPE_LIMITS || needed.size * offers.count > MAX_ENVELOPE_FACTORS)
    throw tooLarge();
  return {
    offers: offers.describe(capsMw),
    limits: rows
      .filter((row) => needed.has(row))
      .map(({ name, factors, most }) => ({ name: name(), factors: [...factors], roomMw: most })),
  };
}
