import {
  type AnySnapshot,
  type Correction,
  describeLot,
  joinedLots,
  type Product,
} from '@headroom/client-sdk';
import { fromShare, toAmount } from '../wording/field-values';
import { money, pricePerMw } from '../wording/figures';
import { lotsKey, type ProductRow, type SaleForm, type Source, toSaleInput } from './auction-form';
import { reserveBySize, type ReserveRates, toLotRow } from './lots-form';

export interface CorrectionForm extends SaleForm {
  name: string;
  reservePerMw: string;
  reason: string;
}

/** For each kind, the rate that all its reserves come from, if there is one. */
function ratesBehind(products: Product[]): ReserveRates {
  function rateOf(kind: Product['kind']): string {
    const ofKind = products.filter((product) => product.kind === kind);
    if (!ofKind[0]?.reserve) return '';
    const rate = money(pricePerMw(ofKind[0].reserve, ofKind[0].mw));
    const rates = { firm: rate, flexible: rate };
    return ofKind.every((product) => product.reserve === reserveBySize(product, rates)) ? rate : '';
  }
  return { firm: rateOf('firm'), flexible: rateOf('flexible') };
}

function toProductRow(product: Product): ProductRow {
  const { bus, busName = '', kind, mw, risk, reserve, from, until } = product;
  return {
    bus: String(bus),
    busName,
    kind,
    mw: String(mw),
    risk: risk > 0 ? fromShare(risk) : '',
    reserve: reserve ? money(reserve) : '',
    period: { from, until },
  };
}

/** The auction as it stands. What the study gives at other sites follows, left out. */
export function correctionFormOf(auction: AnySnapshot, source: Source): CorrectionForm {
  const products = 'products' in auction ? auction.products : [];
  const offers = 'offers' in auction ? auction.offers : [];
  const reserveRates = ratesBehind(products);
  const sold = [
    ...offers.filter(({ mw }) => mw > 0).map(toLotRow),
    ...products.map((product) => ({
      ...toLotRow(product),
      reserve: product.reserve && !reserveRates[product.kind] ? money(product.reserve) : '',
    })),
  ];
  const soldNames = new Set(sold.map(describeLot));
  const leftOut = [...joinedLots(source.studied).values()]
    .filter((lot) => !soldNames.has(describeLot(lot)))
    .map((lot) => ({ ...toLotRow(lot), isSold: false }));
  return {
    name: auction.name,
    reservePerMw: auction.rules.reservePerMw ? money(auction.rules.reservePerMw) : '',
    reason: '',
    lots: { [lotsKey(source)]: { rows: [...sold, ...leftOut], wholeMw: false, leastLotMw: '' } },
    reserveRates,
    products: products.map(toProductRow),
    // It is only shown. An upload replaces it, and brings its own limits.
    envelope: { offers, limits: [] },
  };
}

/** The sale goes with it only if it was touched, so that a new name sets no valuation aside. */
export function toCorrection(
  form: CorrectionForm,
  before: CorrectionForm,
  source: Source,
): Correction {
  const saleText = ({ lots, reserveRates, products, envelope }: SaleForm) =>
    JSON.stringify([lots, reserveRates, products, envelope]);
  return {
    name: form.name.trim(),
    reason: form.reason.trim() || undefined,
    ...(source.format === 'projects' && { reservePerMw: toAmount(form.reservePerMw) }),
    ...(saleText(form) !== saleText(before) && toSaleInput(form, source)),
  };
}
