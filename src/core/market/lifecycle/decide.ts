import { formatMoney, parseMoney, toKw, toMw, type MarketEvent } from '@headroom/client-sdk';
import { MAX_BIDDERS, MAX_BIDS_A_ROUND } from '../../common/limits';
import { invalid, Refusal } from '../../common/refusal';
import { actOf, type Command, type CommandOf } from './commands';
import { assertNotOver, wrongState } from './guards';
import { revealedSeed } from '../formats/products/outcome';
import { assertLeastFitsRound } from './least-round';
import { closeRound, extendRound, openRound, scheduleRound, timeAfter } from './round-decisions';
import { type AuctionState, bidderOf, seatedBidders, stageOf } from './state';

/** The events that a command gives rise to: none if it was done already. It throws a Refusal. */
export function decide(state: AuctionState, command: Command): MarketEvent[] {
  switch (command.type) {
    case 'register-bidder':
      return registerBidder(state, command);
    case 'remove-bidder':
      return removeBidder(state, command);
    case 'lodge-valuation':
      return lodgeValuation(state, command);
    case 'set-proxy':
      return setProxy(state, command);
    case 'schedule-round':
      return scheduleRound(state, command);
    case 'open-round':
      return openRound(state, command);
    case 'extend-round':
      return extendRound(state, command);
    case 'close-round':
      return closeRound(state, command);
    case 'pause':
      return pause(state, command);
    case 'resume':
      return resume(state, command);
    case 'change-rules':
      return changeRules(state, command);
    case 'announce':
      assertNotOver(state);
      return [{ type: 'announcement-made', ...actOf(command), text: command.text }];
    case 'cancel':
      return cancel(state, command);
  }
}

function registerBidder(state: AuctionState, command: CommandOf<'register-bidder'>): MarketEvent[] {
  assertNotOver(state);
  if (state.round > 0) throw wrongState('Bidders can be registered only before round 1 opens');
  const mostBidders = Math.min(MAX_BIDDERS, Math.floor(MAX_BIDS_A_ROUND / state.products.length));
  if (state.bidders.length >= mostBidders) {
    const size = `${state.products.length} products`;
    throw new Refusal('too-large', `An auction of ${size} takes at most ${mostBidders} bidders`);
  }
  const { name, eligibilityMw = null, budget = null } = command.bidder;
  return [
    {
      type: 'bidder-registered',
      ...actOf(command),
      bidder: state.bidders.length + 1,
      name,
      eligibilityMw:
        eligibilityMw === null ? defaultEligibilityMw(state) : toMw(toKw(eligibilityMw)),
      budget: budget === null ? null : formatMoney(parseMoney(budget)),
    },
  ];
}

/** With no limit a bidder would escape the activity rule, so there it starts with all on offer. */
function defaultEligibilityMw({ rules, quotes }: AuctionState): number | null {
  return rules.activity ? toMw(quotes.reduce((sum, { kw }) => sum + kw, 0)) : null;
}

function removeBidder(state: AuctionState, command: CommandOf<'remove-bidder'>): MarketEvent[] {
  if (state.bidders[command.bidder - 1]?.isRemoved) return [];
  const { number } = bidderOf(state, command.bidder);
  assertNotOver(state);
  if (state.round > 0) {
    throw wrongState('Bidders can be removed only before round 1 opens: revoke its token instead');
  }
  if (state.opensAt !== null && seatedBidders(state).length === 1) {
    throw wrongState('Round 1 is scheduled and would have no bidder: clear the schedule first');
  }
  return [{ type: 'bidder-removed', ...actOf(command), bidder: number }];
}

function lodgeValuation(state: AuctionState, command: CommandOf<'lodge-valuation'>): MarketEvent[] {
  assertNotOver(state);
  const { number } = bidderOf(state, command.bidder);
  return [
    { type: 'valuation-lodged', at: command.at, bidder: number, commitment: command.commitment },
  ];
}

function setProxy(
  state: AuctionState,
  { at, bidder, isOn }: CommandOf<'set-proxy'>,
): MarketEvent[] {
  const { hasValuation, isProxyOn } = bidderOf(state, bidder);
  if (isOn === isProxyOn) return [];
  assertNotOver(state);
  if (!hasValuation) throw wrongState('Lodge a valuation first: the proxy bids on it');
  return [{ type: 'proxy-set', at, bidder, isOn }];
}

function pause(state: AuctionState, command: CommandOf<'pause'>): MarketEvent[] {
  if (state.status === 'paused') return [];
  assertNotOver(state);
  return [
    { type: 'auction-paused', ...actOf(command), isAfterOutage: command.isAfterOutage ?? false },
  ];
}

function resume(state: AuctionState, command: CommandOf<'resume'>): MarketEvent[] {
  assertNotOver(state);
  if (state.status !== 'paused') return [];
  const deadline = state.timeLeftMs === null ? null : timeAfter(command.at, state.timeLeftMs);
  return [{ type: 'auction-resumed', ...actOf(command), deadline }];
}

function changeRules(state: AuctionState, command: CommandOf<'change-rules'>): MarketEvent[] {
  const { change } = command;
  assertNotOver(state);
  if (state.isRoundOpen) {
    const advice =
      state.rules.advance === 'auto' ? 'schedule the next for a break' : 'close it first';
    throw wrongState(`Rules change only between rounds. Round ${state.round} is open: ${advice}`);
  }
  if (change.percentIncrement && !state.rules.percentIncrement && state.round > 0) {
    throw invalid('percentIncrement cannot be brought in once round 1 has opened');
  }
  assertLeastFitsRound({ ...state.rules, ...change });
  if (change.stage !== undefined) assertStageAhead(state, change.stage);
  return [{ type: 'rules-changed', ...actOf(command), change }];
}

function assertStageAhead(state: AuctionState, stage: number): void {
  const current = stageOf(state);
  if (!current) throw invalid('stage cannot be set: this auction has no activity rule');
  const last = state.rules.activity?.stages.length ?? 0;
  if (stage < current.number || stage > last) {
    throw invalid(`stage must be from ${current.number} to ${last}: stages never go back`);
  }
}

function cancel(state: AuctionState, command: CommandOf<'cancel'>): MarketEvent[] {
  if (state.status === 'cancelled') return [];
  assertNotOver(state);
  const tieSeed = revealedSeed(state, command.tieSeed);
  return [{ type: 'auction-cancelled', ...actOf(command), tieSeed }];
}
