import { formatMoney, parseMoney, type AnyMarketEvent } from '@headroom/client-sdk';
import { invalid } from '../../common/refusal';
import { formatOf } from '../formats';
import { actOf, type Command, type CommandOf } from './commands';
import { assertNotOver, wrongState } from './guards';
import { closeRound, revealedSeed, settleRound } from './closing';
import { correct } from './correction';
import { assertLeastFitsRound } from './least-round';
import { extendRound, openRound, scheduleRound, timeAfter } from './round-decisions';
import { type AuctionState, bidderOf, seatedBidders, stageOf } from './state';
import { eligibilityMwOf } from './terms';

/** The events that a command gives rise to: none if it was done already. It throws a Refusal. */
export function decide(state: AuctionState, command: Command): AnyMarketEvent[] {
  switch (command.type) {
    case 'correct':
      return correct(state, command);
    case 'register-bidder':
      return registerBidder(state, command);
    case 'remove-bidder':
      return removeBidder(state, command);
    case 'declare-projects':
      return declareProjects(state, command);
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
    case 'settle-round':
      return settleRound(state, command);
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

function registerBidder(
  state: AuctionState,
  command: CommandOf<'register-bidder'>,
): AnyMarketEvent[] {
  assertNotOver(state);
  if (state.round > 0) throw wrongState('Bidders can be registered only before round 1 opens');
  const format = formatOf(state);
  format.assertRoomForBidder(state);
  const { name, budget = null, deposit = null } = command.bidder;
  return [
    {
      type: 'bidder-registered',
      ...actOf(command),
      bidder: state.bidders.length + 1,
      name,
      eligibilityMw:
        eligibilityMwOf(command.bidder, state.terms) ?? format.defaultEligibilityMw(state),
      budget: budget === null ? null : formatMoney(parseMoney(budget)),
      ...(deposit !== null && { deposit: formatMoney(parseMoney(deposit)) }),
    },
  ];
}

function removeBidder(state: AuctionState, command: CommandOf<'remove-bidder'>): AnyMarketEvent[] {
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

function declareProjects(
  state: AuctionState,
  command: CommandOf<'declare-projects'>,
): AnyMarketEvent[] {
  const { number: bidder } = bidderOf(state, command.bidder);
  const format = formatOf(state);
  if (!format.readProjects) throw wrongState('This auction sells products, and takes no projects');
  assertNotOver(state);
  if (state.round > 0) throw wrongState('Projects can be declared only before round 1 opens');
  const projects = format.readProjects(state, bidder, command.projects);
  return [{ type: 'projects-declared', at: command.at, bidder, projects }];
}

function lodgeValuation(
  state: AuctionState,
  command: CommandOf<'lodge-valuation'>,
): AnyMarketEvent[] {
  assertNotOver(state);
  const { number } = bidderOf(state, command.bidder);
  return [
    { type: 'valuation-lodged', at: command.at, bidder: number, commitment: command.commitment },
  ];
}

function setProxy(
  state: AuctionState,
  { at, bidder, isOn }: CommandOf<'set-proxy'>,
): AnyMarketEvent[] {
  const { hasValuation, isProxyOn } = bidderOf(state, bidder);
  if (isOn === isProxyOn) return [];
  assertNotOver(state);
  if (!hasValuation) throw wrongState('Lodge a valuation first: the proxy bids on it');
  return [{ type: 'proxy-set', at, bidder, isOn }];
}

function pause(state: AuctionState, command: CommandOf<'pause'>): AnyMarketEvent[] {
  if (state.status === 'paused') return [];
  assertNotOver(state);
  return [
    { type: 'auction-paused', ...actOf(command), isAfterOutage: command.isAfterOutage ?? false },
  ];
}

function resume(state: AuctionState, command: CommandOf<'resume'>): AnyMarketEvent[] {
  assertNotOver(state);
  if (state.status !== 'paused') return [];
  const deadline = state.timeLeftMs === null ? null : timeAfter(command.at, state.timeLeftMs);
  return [{ type: 'auction-resumed', ...actOf(command), deadline }];
}

function changeRules(state: AuctionState, command: CommandOf<'change-rules'>): AnyMarketEvent[] {
  const { change } = command;
  assertNotOver(state);
  if (state.isRoundOpen) {
    const advice =
      state.rules.advance === 'auto' ? 'schedule the next for a break' : 'close it first';
    throw wrongState(`Rules change only between rounds. Round ${state.round} is open: ${advice}`);
  }
  formatOf(state).assertRuleChange(state, change);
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

function cancel(state: AuctionState, command: CommandOf<'cancel'>): AnyMarketEvent[] {
  if (state.status === 'cancelled') return [];
  assertNotOver(state);
  const tieSeed = revealedSeed(state, command.tieSeed);
  return [{ type: 'auction-cancelled', ...actOf(command), tieSeed }];
}
