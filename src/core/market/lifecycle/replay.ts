import type { AnyMarketEvent } from '@headroom/client-sdk';
import { Refusal } from '../../common/refusal';
import { sha256Hex } from '../../common/hashing';
import { formatOf } from '../formats';
import type { Bidding } from '../formats/format';
import { auctionEnded, closeBidding, closeRound, settleRound } from './closing';
import { actOf, type AuctionCreated, type Command, type EventOf } from './commands';
import { createAuction } from './create';
import { decide } from './decide';
import { wrongState } from './guards';
import { parseAuctionInput, parseBidderInput, parseCorrection } from '../inputs/auction-input';
import { parseRuleChange } from '../inputs/rules-input';
import type { AuctionState } from './state';
import { assertLastedLongEnough } from './least-round';

/** Why no auction could have been created like this, or null if one could. */
export function creationFault(created: AuctionCreated): string | null {
  return faultOf(() => {
    const { name, currency, products, envelope, terms, rules, tieSeedHash } = created;
    const sale = envelope === undefined ? { products } : { envelope };
    const input = parseAuctionInput({
      name,
      currency: currency ?? undefined,
      terms,
      rules,
      ...sale,
    });
    // The seed is secret, so any will do, and its hash is not compared.
    const expected = createAuction({
      ...created,
      products: undefined,
      currency: undefined,
      ...input,
      tieSeed: '',
    });
    if ((expected.rules.tieBreak === 'random') !== (typeof tieSeedHash === 'string')) {
      return 'tieSeedHash must be published with random ties, and only then';
    }
    const setUp = ({ currency, products, envelope, terms, rules }: AuctionCreated) => ({
      currency,
      products,
      envelope,
      terms,
      rules,
    });
    return firstDifference(setUp(created), setUp(expected), 'auction-created');
  });
}

/**
 * How a recorded event differs from what the rules decide in this state, or null if it does not.
 * While the seed is sealed, a random tie may have gone to any of the tied.
 */
export function replayFault(
  state: AuctionState,
  event: AnyMarketEvent,
  bidding: Bidding,
): string | null {
  return faultOf(() => {
    if (hasWrongSeed(state, event, bidding)) {
      return 'The revealed tie seed is not the one whose hash was published';
    }
    if (event.type === 'bidding-closed' || (event.type === 'round-closed' && !state.isClosing))
      assertLastedLongEnough(state, event);
    const expected = expectedEvent(state, event, bidding);
    if (!expected) return `${event.type} repeats what was already done`;
    return firstDifference(event, expected, event.type);
  });
}

/** The last event must reveal the seed. Before that it may be unknown, but not wrong. */
function hasWrongSeed(
  { tieSeedHash }: AuctionState,
  event: AnyMarketEvent,
  bidding: Bidding,
): boolean {
  if (tieSeedHash === null) return false;
  if ('tieSeed' in event) return event.tieSeed === null || sha256Hex(event.tieSeed) !== tieSeedHash;
  return bidding.tieSeed !== null && sha256Hex(bidding.tieSeed) !== tieSeedHash;
}

function faultOf(check: () => string | null): string | null {
  try {
    return check();
  } catch (error) {
    if (error instanceof Refusal) return `The rules refuse this: ${error.message}`;
    throw error;
  }
}

function expectedEvent(state: AuctionState, event: AnyMarketEvent, bidding: Bidding) {
  if (event.type === 'round-closed') return expectedClose(state, event, bidding);
  // The round's submissions come later in the record, and are judged with its result.
  if (event.type === 'bidding-closed') return closeBidding(state, event).at(0);
  if (event.type !== 'auction-ended') return decide(state, commandBehind(event)).at(0);
  if (state.status === 'ended') return undefined;
  if (!state.isBiddingOver) throw wrongState('Only a round without a new bid ends the auction');
  return auctionEnded(state, event.at, event.tieSeed);
}

function expectedClose(state: AuctionState, event: EventOf<'round-closed'>, bidding: Bidding) {
  const { at, isForced, result } = event;
  const { round } = result;
  const format = formatOf(state);
  for (const [bidder, answer] of bidding.answers) {
    const refusal = format.brokenRule(state, bidder, answer);
    if (refusal) throw new Refusal(refusal.code, refusal.message);
  }
  const events = format.searchWinners
    ? settleRound(state, { type: 'settle-round', at, round, ...bidding, proposal: result })
    : closeRound(
        state,
        { type: 'close-round', ...actOf(event), round, isForced, ...bidding },
        result,
      );
  return events.at(0);
}

function commandBehind(
  event: Exclude<AnyMarketEvent, { type: 'bidding-closed' | 'round-closed' | 'auction-ended' }>,
): Command {
  switch (event.type) {
    case 'auction-created':
      throw wrongState('The auction was created already');
    case 'auction-corrected': {
      const { name, products, envelope, reservePerMw } = event;
      const sale = envelope === undefined ? { products } : { envelope };
      return {
        ...event,
        type: 'correct',
        correction: parseCorrection({ name, reservePerMw, ...sale }),
      };
    }
    case 'bidder-registered': {
      const { name, eligibilityMw, budget, deposit } = event;
      const bidder = parseBidderInput({ name, eligibilityMw, budget, deposit });
      return { ...event, type: 'register-bidder', bidder };
    }
    case 'bidder-removed':
      return { ...event, type: 'remove-bidder' };
    case 'projects-declared':
      return { ...event, type: 'declare-projects' };
    case 'valuation-lodged':
      return { ...event, type: 'lodge-valuation' };
    case 'proxy-set':
      return { ...event, type: 'set-proxy' };
    case 'round-scheduled':
      return { ...event, type: 'schedule-round' };
    case 'round-opened':
      return { ...event, type: 'open-round' };
    case 'round-extended':
      return { ...event, type: 'extend-round' };
    case 'auction-paused':
      return { ...event, type: 'pause' };
    case 'auction-resumed':
      return { ...event, type: 'resume' };
    case 'rules-changed':
      return { ...event, type: 'change-rules', change: parseRuleChange(event.change) };
    case 'announcement-made':
      return { ...event, type: 'announce' };
    case 'auction-cancelled':
      return { ...event, type: 'cancel' };
  }
}

function firstDifference(recorded: unknown, expected: unknown, name: string): string | null {
  const difference = differenceWithin(recorded, expected);
  return difference === null ? null : name + difference;
}

/** The path is built on the way out, so that events that agree cost no text. */
function differenceWithin(recorded: unknown, expected: unknown): string | null {
  if (recorded === expected) return null;
  if (
    !hasParts(recorded) ||
    !hasParts(expected) ||
    Array.isArray(recorded) !== Array.isArray(expected)
  ) {
    return ` is ${shown(recorded)}, but the rules give ${shown(expected)}`;
  }
  const extraKeys = Object.keys(recorded).filter((key) => !Object.hasOwn(expected, key));
  for (const key of Object.keys(expected).concat(extraKeys)) {
    const difference = differenceWithin(recorded[key], expected[key]);
    if (difference !== null) return (Array.isArray(expected) ? `[${key}]` : `.${key}`) + difference;
  }
  return null;
}

function hasParts(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

function shown(value: unknown): string {
  return value === undefined ? 'absent' : JSON.stringify(value).slice(0, 200);
}
