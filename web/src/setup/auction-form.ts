import type { AuctionInput, Envelope, Product, ProductInput, Rules } from '@headroom/client-sdk';
import { toAmount, toNumber, toShare, toWhole, unlessBlank } from '../format/field-values';
import { type RulesForm, SIMPLE_RULES, toRules } from '../formats/products/rules/rules-form';
import {
  type ProjectRulesForm,
  SIMPLE_PROJECT_RULES,
  toProjectRules,
} from '../formats/projects/rules/rules-form';

export type Format = NonNullable<Rules['format']>;

export type ProductRow = Pick<Product, 'kind'> &
  Record<'bus' | 'busName' | 'mw' | 'risk' | 'reserve', string>;

/** By product number. */
export type Reserves = Record<number, string>;

/** A new auction as typed. */
interface AuctionForm {
  name: string;
  currency: string;
  rules: RulesForm;
  /** By study, so that reserves never pass to the products of another. */
  reserves: Record<string, Reserves | undefined>;
  /** For an auction without a study. */
  products: ProductRow[];
  projectRules: ProjectRulesForm;
  /** For a project auction without a study. */
  envelope: Envelope | null;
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
  currency: '',
  rules: SIMPLE_RULES,
  reserves: {},
  products: [BLANK_PRODUCT],
  projectRules: SIMPLE_PROJECT_RULES,
  envelope: null,
};

function toProduct({ bus, busName, kind, mw, risk, reserve }: ProductRow): ProductInput {
  return {
    bus: toWhole(bus),
    busName: busName.trim() || undefined,
    kind,
    mw: toNumber(mw),
    risk: kind === 'flexible' ? toShare(risk) : undefined,
    reserve: unlessBlank(reserve, toAmount) ?? undefined,
  };
}

export function toAuctionInput(
  form: AuctionForm,
  format: Format,
  studyId: string | null,
): AuctionInput {
  const common = {
    name: form.name.trim(),
    currency: form.currency || undefined,
    rules: format === 'projects' ? toProjectRules(form.projectRules) : toRules(form.rules),
  };
  if (format === 'projects') {
    if (studyId !== null) return { ...common, studyId };
    if (!form.envelope) throw new Error('Upload an envelope, or choose a study');
    return { ...common, envelope: form.envelope };
  }
  if (studyId === null) return { ...common, products: form.products.map(toProduct) };
  const reserves = Object.entries(form.reserves[studyId] ?? {})
    .filter(([, typed]) => typed.trim() !== '')
    .map(([product, typed]) => ({ product: Number(product), amount: toAmount(typed) }));
  return { ...common, studyId, reserves };
}

export function hasNoReserve(form: AuctionForm, studyId: string | null): boolean {
  const typed =
    studyId === null
      ? form.products.map(({ reserve }) => reserve)
      : Object.values(form.reserves[studyId] ?? {});
  return typed.every((reserve) => reserve.trim() === '');
}
