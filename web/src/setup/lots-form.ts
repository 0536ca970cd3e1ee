import {
  describeLot,
  formatMoney,
  keptMw,
  type Money,
  type Offer,
  type Product,
  selectedProducts,
  type Selection,
  toKw,
  toMw,
} from '@headroom/client-sdk';
import { toAmount, toNumber, unlessBlank } from '../wording/field-values';
import { priceOf, sum } from '../wording/figures';
import { readAmount, readNumber } from '../wording/typed-figures';

/** A reserve belongs to its row, so it stays with its lot as products are numbered anew. */
export interface LotRow extends Pick<Product, 'bus' | 'kind' | 'from'> {
  isSold: boolean;
  mw: string;
  reserve: string;
}

/** What to sell of a study, as typed. */
export interface LotsForm {
  /** Null while the study's own lots are untouched. */
  rows: LotRow[] | null;
  wholeMw: boolean;
  leastLotMw: string;
}

/** Reserves for each MW, as typed. They apply to every lot that has no reserve of its own. */
export type ReserveRates = Record<Product['kind'], string>;

export const USUAL_LOTS: LotsForm = { rows: null, wholeMw: true, leastLotMw: '1' };
export const NO_RATES: ReserveRates = { firm: '', flexible: '' };

export function toLotRow({ bus, kind, from, mw }: Offer): LotRow {
  return { bus, kind, from, isSold: true, mw: String(mw), reserve: '' };
}

export function rowsOf({ rows }: LotsForm, studied: Product[]): LotRow[] {
  return rows ?? studied.map(toLotRow);
}

const kwOf = ({ mw }: LotRow) => toKw(readNumber(mw).value ?? 0);

/** The first half is in whole MW where it can be, so that rounding loses no more than before. */
export function splitLot(rows: LotRow[], place: number): LotRow[] {
  const kw = kwOf(rows[place]);
  const firstKw = Math.floor(kw / 2000) * 1000 || Math.floor(kw / 2);
  const halves = [firstKw, kw - firstKw].map((half) => ({
    ...rows[place],
    mw: String(toMw(half)),
    reserve: '',
  }));
  return rows.toSpliced(place, 1, ...halves);
}

/** The place of the nearest earlier lot of the same site, kind and date, or -1. */
export function siblingOf(rows: LotRow[], place: number): number {
  const name = describeLot(rows[place]);
  return rows.slice(0, place).findLastIndex((row) => describeLot(row) === name);
}

export function joinLot(rows: LotRow[], place: number): LotRow[] {
  const sibling = siblingOf(rows, place);
  const mw = String(toMw(sum([rows[sibling], rows[place]].map(kwOf))));
  return rows
    .with(sibling, { ...rows[sibling], isSold: true, mw, reserve: '' })
    .toSpliced(place, 1);
}

/** For each row, the number and size that it goes on sale with, or null if it is left out. */
export function numberedRows(form: LotsForm, rows: LotRow[]) {
  const steps = { wholeMw: form.wholeMw, leastLotMw: readNumber(form.leastLotMw).value ?? 0 };
  let number = 0;
  return rows.map((row) => {
    const mw = row.isSold ? keptMw(toMw(kwOf(row)), steps) : 0;
    return mw > 0 ? { number: ++number, mw } : null;
  });
}

export function reserveBySize(
  lot: Pick<Product, 'kind' | 'mw'>,
  rates: ReserveRates,
): Money | null {
  const rate = readAmount(rates[lot.kind]).value;
  return rate === null ? null : formatMoney(priceOf(lot.mw, rate));
}

/** It throws, with the cause, if the lots are more than the study gives or none is left. */
export function toSale(form: LotsForm, studied: Product[], rates: ReserveRates) {
  const sell: Selection = {
    lots: form.rows
      ?.filter(({ isSold }) => isSold)
      .map(({ bus, kind, from, mw }) => ({ bus, kind, from, mw: toMw(toKw(toNumber(mw))) })),
    wholeMw: form.wholeMw,
    leastLotMw: unlessBlank(form.leastLotMw, toNumber) ?? 0,
  };
  const products = selectedProducts(studied, sell);
  if (products.length === 0) throw new RangeError('nothing is left to sell');
  const rows = rowsOf(form, studied);
  const reserves = numberedRows(form, rows).flatMap((sold, place) => {
    if (!sold) return [];
    const { kind, reserve } = rows[place];
    const amount = unlessBlank(reserve, toAmount) ?? reserveBySize({ kind, mw: sold.mw }, rates);
    return amount === null ? [] : { product: sold.number, amount };
  });
  return { sell, reserves, products };
}

/** The sale so far, or why there is none. */
export function previewSale(...typed: Parameters<typeof toSale>) {
  try {
    return { ...toSale(...typed), fault: null };
  } catch (error) {
    return { products: [], reserves: [], fault: (error as Error).message };
  }
}
