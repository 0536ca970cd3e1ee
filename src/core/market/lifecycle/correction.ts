import {
  canonicalJson,
  formatMoney,
  parseMoney,
  toKw,
  type AnyMarketEvent,
  type AuctionCorrected,
} from '@headroom/client-sdk';
import { invalid, Refusal } from '../../common/refusal';
import { formatOf, saleOf } from '../formats';
import type { Sale, SaleInput } from '../formats/format';
import { actOf, type CommandOf } from './commands';
import { assertNotOver, wrongState } from './guards';
import type { AuctionState } from './state';
import { completeTerms } from './terms';

const MAX_CORRECTIONS = 100;

/** Gives what differs, and an announcement of it, which any client of any release will show. */
export function correct(state: AuctionState, command: CommandOf<'correct'>): AnyMarketEvent[] {
  assertNotOver(state);
  if (state.round > 0) throw wrongState('An auction can be corrected only before round 1 opens');
  if (state.rehearsalOf) throw wrongState('Correct the auction itself, and rehearse it again');
  const { name = state.name, reservePerMw, ...given } = command.correction;
  const sale = changedSale(state, given);
  const reserve =
    reservePerMw === undefined ? null : changedReserve(state, parseMoney(reservePerMw));
  if (name === state.name && !sale && !reserve) return [];
  if (state.corrections.length >= MAX_CORRECTIONS) {
    throw new Refusal('too-large', `An auction takes at most ${MAX_CORRECTIONS} corrections`);
  }
  const corrected: AuctionCorrected = {
    type: 'auction-corrected',
    ...actOf(command),
    ...(name !== state.name && { name }),
    ...sale,
    ...(reserve && { reservePerMw: reserve }),
    changesCapacity: !!sale && capacityText(sale) !== capacityText(saleOf(state)),
  };
  if (corrected.changesCapacity) assertCapacityMayChange(state, corrected);
  return [corrected, { type: 'announcement-made', ...actOf(command), text: inWords(corrected) }];
}

export function afterCorrection(
  state: AuctionState,
  event: AuctionCorrected,
): Partial<AuctionState> {
  const { at, name = state.name, products, envelope, reservePerMw, changesCapacity } = event;
  const format = formatOf(state);
  const rules = reservePerMw ? { ...state.rules, reservePerMw } : state.rules;
  const book = products ? format.openBook({ products, envelope, rules }) : state.book;
  const changes = {
    name,
    rules,
    book,
    corrections: [...state.corrections, { at, changesCapacity }],
  };
  if (!changesCapacity) return changes;

  // A bidder that was eligible for all on offer still is. A deposit covers no more than it did.
  const [allBeforeKw, allNowKw] = [state, { ...state, book }]
    .map((each) => format.defaultEligibilityMw(each))
    .map((mw) => (mw === null ? null : toKw(mw)));
  const bidders = state.bidders.map((bidder) => ({
    ...bidder,
    ...(bidder.eligibilityKw === allBeforeKw && !bidder.deposit && { eligibilityKw: allNowKw }),
    hasValuation: false,
    isProxyOn: false,
  }));
  return { ...changes, bidders };
}

function changedSale(state: AuctionState, given: SaleInput): Sale | null {
  if (!given.products && !given.envelope && !given.reserves) return null;
  const before = saleOf(state);
  const { products, envelope } = given.products || given.envelope ? given : withoutReserves(before);
  const sale = formatOf(state).sale({ products, envelope, reserves: given.reserves });
  return canonicalJson(sale) === canonicalJson(before) ? null : sale;
}

function changedReserve({ rules }: AuctionState, perMw: bigint): string | null {
  if (rules.reservePerMw === undefined)
    throw invalid('reservePerMw is a rule of the project auction: give reserves');
  return perMw === parseMoney(rules.reservePerMw) ? null : formatMoney(perMw);
}

function withoutReserves(sale: Sale): Sale {
  return { ...sale, products: sale.products.map(({ reserve: _, ...product }) => product) };
}

const capacityText = (sale: Sale) => canonicalJson(withoutReserves(sale));

function assertCapacityMayChange(state: AuctionState, event: AuctionCorrected): void {
  if (state.opensAt !== null) {
    throw wrongState(
      'Round 1 is scheduled, and bidders will need time to prepare again: clear the schedule first',
    );
  }
  const format = formatOf(state);
  const after = { ...state, ...afterCorrection(state, event) };
  if (state.terms) completeTerms(state.terms, format.onSale(after));
  // The last bidder must still have had room.
  format.assertRoomForBidder({ ...after, bidders: after.bidders.slice(0, -1) });
}

function inWords({
  name,
  products,
  envelope,
  reservePerMw,
  changesCapacity,
}: AuctionCorrected): string {
  const lapsed = envelope ? 'projects, values and proxies' : 'valuations and proxies';
  return [
    name && `The auction is now called "${name}".`,
    changesCapacity &&
      `What is on sale has been corrected, and its numbers may have changed. All ${lapsed} have been set aside: enter yours again.`,
    products && !changesCapacity && 'The reserves have been corrected.',
    reservePerMw && `The reserve is now ${reservePerMw} a MW.`,
  ]
    .filter(Boolean)
    .join(' ');
}
