import type {
  AuctionInput,
  Envelope,
  Product,
  ProductInput,
  Rules,
  Terms,
  TermsInput,
} from '@headroom/client-sdk';
import { toAmount, toNumber, toShare, toWhole, unlessBlank } from '../wording/field-values';
import { readAmount, readNumber } from '../wording/typed-figures';
import { type RulesForm, SIMPLE_RULES, toRules } from '../formats/products/rules/rules-form';
import {
  type ProjectRulesForm,
  SIMPLE_PROJECT_RULES,
  toProjectRules,
} from '../formats/projects/rules/rules-form';
import {
  type LotsForm,
  NO_RATES,
  previewSale,
  type ReserveRates,
  toSale,
  USUAL_LOTS,
} from './lots-form';
import type { Climb } from './pace';

export type Format = NonNullable<Rules['format']>;

export type ProductRow = Pick<Product, 'kind'> &
  Record<'bus' | 'busName' | 'mw' | 'risk' | 'reserve', string> & {
    /** Not edited, but kept when an auction that has one is corrected. */
    period?: Pick<Product, 'from' | 'until'>;
  };

export interface TermsForm
  extends
    Pick<Terms, 'payment' | 'documents'>,
    Record<'from' | 'until' | 'noticeMinutes' | 'mostHours' | 'depositPerMw', string> {
  hasCurtailment: boolean;
}

/** What is sold, as typed. */
export interface SaleForm {
  /** By `lotsKey`, so that lots never pass to another study or format. */
  lots: Record<string, LotsForm | undefined>;
  reserveRates: ReserveRates;
  /** For an auction without a study. */
  products: ProductRow[];
  /** For a project auction without a study. */
  envelope: Envelope | null;
}

/** A new auction as typed. */
interface AuctionForm extends SaleForm {
  name: string;
  currency: string;
  terms: TermsForm;
  rules: RulesForm;
  projectRules: ProjectRulesForm;
  expectedPerMw: string;
}

/** Where the capacity comes from. */
export interface Source {
  format: Format;
  studyId: string | null;
  studied: Product[];
}

export const BLANK_PRODUCT: ProductRow = {
  bus: '',
  busName: '',
  kind: 'firm',
  mw: '',
  risk: '5',
  reserve: '',
};

export const BLANK_AUCTION: AuctionForm = {
  name: '',
  currency: 'USD',
  lots: {},
  reserveRates: { firm: '20,000.00', flexible: '10,000.00' },
  products: [BLANK_PRODUCT],
  envelope: null,
  terms: {
    from: '',
    until: '',
    payment: 'once',
    hasCurtailment: false,
    noticeMinutes: '30',
    mostHours: '',
    depositPerMw: '',
    documents: [],
  },
  rules: SIMPLE_RULES,
  projectRules: SIMPLE_PROJECT_RULES,
  expectedPerMw: '100,000.00',
};

export const lotsKey = ({ studyId, format }: Source) => `${format}:${studyId}`;

export function lotsOf(form: SaleForm, source: Source): LotsForm {
  return form.lots[lotsKey(source)] ?? USUAL_LOTS;
}

function toProduct({ bus, busName, kind, mw, risk, reserve, period }: ProductRow): ProductInput {
  return {
    ...period,
    bus: toWhole(bus),
    busName: busName.trim() || undefined,
    kind,
    mw: toNumber(mw),
    risk: kind === 'flexible' ? toShare(risk) : undefined,
    reserve: unlessBlank(reserve, toAmount) ?? undefined,
  };
}

function toTerms(form: TermsForm): TermsInput {
  const { from, until, payment, documents } = form;
  return {
    from: from || null,
    until: until || null,
    payment,
    curtailment: form.hasCurtailment
      ? { noticeMinutes: toWhole(form.noticeMinutes), mostHoursPerYear: toNumber(form.mostHours) }
      : null,
    depositPerMw: unlessBlank(form.depositPerMw, toAmount),
    documents,
  };
}

export function toSaleInput(
  form: SaleForm,
  source: Source,
): Pick<AuctionInput, 'sell' | 'reserves' | 'products' | 'envelope'> {
  const { format, studyId, studied } = source;
  if (studyId !== null) {
    const rates = format === 'products' ? form.reserveRates : NO_RATES;
    const { sell, reserves } = toSale(lotsOf(form, source), studied, rates);
    return { sell, reserves };
  }
  if (format === 'products') return { products: form.products.map(toProduct) };
  if (!form.envelope) throw new Error('Upload an envelope, or choose a study');
  return { envelope: form.envelope };
}

export function toAuctionInput(form: AuctionForm, source: Source): AuctionInput {
  return {
    name: form.name.trim(),
    currency: form.currency || undefined,
    studyId: source.studyId ?? undefined,
    ...toSaleInput(form, source),
    terms: toTerms(form.terms),
    rules: source.format === 'projects' ? toProjectRules(form.projectRules) : toRules(form.rules),
  };
}

const numberIn = (typed: string) => readNumber(typed).value ?? 0;
const amountIn = (typed: string) => Number(readAmount(typed).value ?? 0n) / 100;

/** What would go on sale, as far as it has been typed, each with its reserve as a plain number. */
export function onSaleSoFar(form: SaleForm, source: Source) {
  if (source.studyId !== null) {
    const { products, reserves } = previewSale(
      lotsOf(form, source),
      source.studied,
      form.reserveRates,
    );
    const amounts = new Map(reserves.map(({ product, amount }) => [product, Number(amount)]));
    return products.map((lot) => ({ ...lot, reserve: amounts.get(lot.number) ?? 0 }));
  }
  if (source.format === 'projects')
    return (form.envelope?.offers ?? []).map((offer) => ({ ...offer, reserve: 0 }));
  return form.products
    .filter(({ mw }) => numberIn(mw) > 0)
    .map(({ bus, kind, mw, risk, reserve }) => ({
      bus: numberIn(bus),
      kind,
      mw: numberIn(mw),
      risk: kind === 'flexible' ? numberIn(risk) / 100 : 0,
      reserve: amountIn(reserve),
    }));
}

export function climbsOf(form: AuctionForm, source: Source): Climb[] {
  if (source.format === 'projects') {
    const { reservePerMw, incrementPerMw } = form.projectRules;
    return [{ start: amountIn(reservePerMw), step: amountIn(incrementPerMw), share: 0 }];
  }
  const { increment, incrementPerMw, hasPercent, percent } = form.rules;
  const share = hasPercent ? numberIn(percent.floor) / 100 : 0;
  return onSaleSoFar(form, source).map(({ mw, reserve }) => {
    const step = Math.max(amountIn(incrementPerMw), amountIn(increment) / mw);
    return { start: Math.max(step, reserve / mw), step, share };
  });
}
