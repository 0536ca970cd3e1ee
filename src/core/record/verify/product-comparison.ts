import type { BusMw, InterruptionOutlook, Product } from '@headroom/client-sdk';
import { counted } from './findings';

/** MW are rounded down to 0.001, so the last bit of a solver's answer can move them one step. */
export const MW_TOLERANCE = 0.0011;
const OUTLOOK_TOLERANCE = 1e-3;
const MAX_BLOCKS_LISTED = 20;

/** The first way in which the products on sale are not those of the study, or null. */
export function productDifference(sold: Product[], studied: Product[]): string | null {
  for (const [place, product] of sold.slice(0, studied.length).entries()) {
    const difference = differenceFrom(studied[place], product);
    if (difference) return `Product ${product.number} was sold ${difference}`;
  }
  if (sold.length === studied.length) return null;
  return `The auction has ${counted(sold.length, 'product')}, but the study gives ${studied.length}`;
}

function differenceFrom(studied: Product, sold: Product): string | null {
  const isSameCapacity =
    sold.bus === studied.bus &&
    sold.kind === studied.kind &&
    sold.risk === studied.risk &&
    Math.abs(sold.mw - studied.mw) <= MW_TOLERANCE;
  if (!isSameCapacity) return `as ${describe(sold)}, but the study gives ${describe(studied)}`;
  if (!isSameOutlook(sold.interruption, studied.interruption)) {
    return 'with other interruptions than the study gives';
  }
  // Every other field is compared too, whichever side has it. The reserve is the operator's own.
  const { mw, interruption, reserve, ...others } = { ...studied, ...sold };
  for (const field of Object.keys(others) as (keyof Product)[]) {
    const [stated, expected] = [sold, studied].map((each) => JSON.stringify(each[field]) ?? 'none');
    if (stated !== expected) return `with ${field} ${stated}, but the study gives ${expected}`;
  }
  return null;
}

/** A figure that only one side has makes the gap NaN, which is within no tolerance. */
function isSameOutlook(sold?: InterruptionOutlook, studied?: InterruptionOutlook): boolean {
  const [stated, expected]: Record<string, number>[] = [{ ...sold }, { ...studied }];
  return Object.keys({ ...stated, ...expected }).every(
    (name) =>
      Math.abs(stated[name] - expected[name]) <= OUTLOOK_TOLERANCE * Math.max(1, expected[name]),
  );
}

function describe({ mw, kind, bus, risk }: Product): string {
  return `${mw} MW ${kind} at bus ${bus}${kind === 'flexible' ? ` with risk ${risk}` : ''}`;
}

/** A bus at which more is sold than was asked for, which no version of the study allows, or null. */
export function excessOverRequests(sold: Product[], requests: BusMw[]): string | null {
  const requestedMw = totalsBy(requests, ({ bus }) => bus);
  for (const [bus, mw] of totalsBy(sold, ({ bus }) => bus)) {
    const mostMw = requestedMw.get(bus) ?? 0;
    if (mw > mostMw + MW_TOLERANCE) {
      return `${shown(mw)} MW were sold at bus ${bus}, but the study was asked for ${shown(mostMw)} MW there`;
    }
  }
  return null;
}

/** The MW of each kind at each bus, as sold and as studied. Those that differ most come first. */
export function figuresSideBySide(sold: Product[], studied: Product[]): string {
  const blockOf = ({ kind, bus }: Product) => `${kind} at bus ${bus}`;
  const [soldMw, todayMw] = [sold, studied].map((products) => totalsBy(products, blockOf));
  const blocks = [...new Set([...soldMw.keys(), ...todayMw.keys()])]
    .map((block) => ({ block, then: soldMw.get(block) ?? 0, now: todayMw.get(block) ?? 0 }))
    .sort((a, b) => Math.abs(b.now - b.then) - Math.abs(a.now - a.then));
  const listed = blocks
    .slice(0, MAX_BLOCKS_LISTED)
    .map(({ block, then, now }) => `${block}, ${shown(then)} MW sold and ${shown(now)} MW today`);
  if (blocks.length > listed.length) listed.push(`and ${blocks.length - listed.length} more`);
  return listed.join('; ');
}

function totalsBy<Item extends BusMw, Key>(items: Item[], keyOf: (item: Item) => Key) {
  const totals = new Map<Key, number>();
  for (const item of items) totals.set(keyOf(item), (totals.get(keyOf(item)) ?? 0) + item.mw);
  return totals;
}

function shown(mw: number): number {
  return Number(mw.toFixed(3));
}
