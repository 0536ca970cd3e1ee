import {
  type AuctionStatus,
  lastClosedRound,
  type AnyMarketEvent,
  parseMoney,
  toKw,
} from '@headroom/client-sdk';
import { formatOf } from '../formats';
import type { AuctionCreated, EventOf } from './commands';
import { afterCorrection } from './correction';
import type { AuctionState, BidderState } from './state';

const SERVER_NAME = 'Headroom';

const NO_OPEN_ROUND = {
  isRoundOpen: false,
  isClosing: false,
  biddingClosed: null,
  openedAt: null,
  runningSince: null,
  deadline: null,
  timeLeftMs: null,
};

export function initialState(created: AuctionCreated): AuctionState {
  return {
    id: created.auctionId,
    name: created.name,
    createdAt: created.at,
    studyId: created.study?.studyId ?? null,
    rehearsalOf: created.rehearsalOf,
    currency: created.currency,
    terms: created.terms ?? null,
    corrections: [],
    rules: created.rules,
    ruleChanges: [],
    book: formatOf(created).openBook(created),
    bidders: [],
    status: 'setup',
    statusReason: null,
    round: 0,
    ...NO_OPEN_ROUND,
    isBiddingOver: false,
    opensAt: null,
    leastStage: 1,
    tieSeedHash: created.tieSeedHash,
    tieSeed: null,
    announcements: [],
    outcome: null,
  };
}

/** The state after an event. It takes the event as fact: `replayFault` is what questions one. */
export function evolve(state: AuctionState, event: AnyMarketEvent): AuctionState {
  const moved = { ...state, ...changesOf(state, event) };
  return { ...moved, ...formatOf(moved).evolve(moved, event) };
}

function changesOf(state: AuctionState, event: AnyMarketEvent): Partial<AuctionState> {
  switch (event.type) {
    case 'auction-created':
      return initialState(event);
    case 'auction-corrected':
      return afterCorrection(state, event);
    case 'bidder-registered':
      return { bidders: state.bidders.concat(newBidder(state, event)) };
    case 'bidder-removed':
      return changeBidder(state, event.bidder, { isRemoved: true, isProxyOn: false });
    case 'projects-declared': {
      // A valuation is of the projects that it was lodged for.
      const declarations = (state.bidders[event.bidder - 1].declarations ?? 0) + 1;
      return changeBidder(state, event.bidder, {
        declarations,
        hasValuation: false,
        isProxyOn: false,
      });
    }
    case 'valuation-lodged':
      return changeBidder(state, event.bidder, { hasValuation: true });
    case 'proxy-set':
      return changeBidder(state, event.bidder, { isProxyOn: event.isOn });
    case 'round-scheduled':
      return { opensAt: event.opensAt };
    case 'round-opened':
      return {
        status: 'round-open',
        round: event.round,
        isRoundOpen: true,
        opensAt: null,
        openedAt: event.at,
        runningSince: event.at,
        deadline: event.deadline,
      };
    case 'round-extended':
      return {
        deadline: event.deadline,
        timeLeftMs: state.timeLeftMs === null ? null : state.timeLeftMs + event.seconds * 1000,
      };
    case 'bidding-closed':
      return { isClosing: true, biddingClosed: event, deadline: null };
    case 'round-closed':
      return {
        ...NO_OPEN_ROUND,
        status: 'between-rounds',
        isBiddingOver: event.result.endsAuction,
      };
    case 'auction-paused':
      return {
        status: 'paused',
        statusReason: event.reason,
        runningSince: null,
        deadline: null,
        timeLeftMs: timeLeftMs(state, event),
      };
    case 'auction-resumed':
      return {
        status: runningStatus(state),
        statusReason: null,
        runningSince: state.isRoundOpen ? event.at : null,
        deadline: event.deadline,
        timeLeftMs: null,
      };
    case 'rules-changed':
      return afterRuleChange(state, event);
    case 'announcement-made': {
      const announcement = { at: event.at, by: event.by ?? SERVER_NAME, text: event.text };
      return { announcements: [...state.announcements, announcement] };
    }
    case 'auction-cancelled':
      return {
        ...NO_OPEN_ROUND,
        status: 'cancelled',
        statusReason: event.reason,
        round: lastClosedRound(state),
        opensAt: null,
        tieSeed: event.tieSeed,
      };
    case 'auction-ended':
      return { status: 'ended', opensAt: null, outcome: event.outcome, tieSeed: event.tieSeed };
  }
}

function newBidder({ rules }: AuctionState, event: EventOf<'bidder-registered'>): BidderState {
  return {
    number: event.bidder,
    name: event.name,
    eligibilityKw: event.eligibilityMw === null ? null : toKw(event.eligibilityMw),
    budget: event.budget === null ? null : parseMoney(event.budget),
    ...(event.deposit !== undefined && { deposit: event.deposit }),
    waiversLeft: rules.activity?.waivers ?? 0,
    withdrawalRoundsLeft: rules.withdrawals?.rounds ?? 0,
    hasValuation: false,
    isProxyOn: false,
    isRemoved: false,
  };
}

function changeBidder({ bidders }: AuctionState, number: number, change: Partial<BidderState>) {
  return { bidders: bidders.with(number - 1, { ...bidders[number - 1], ...change }) };
}

function afterRuleChange(state: AuctionState, { at, by, change }: EventOf<'rules-changed'>) {
  const { stage, ...changed } = change;
  const notice = { at, by: by ?? SERVER_NAME, fromRound: state.round + 1, change };
  return {
    rules: { ...state.rules, ...changed },
    ruleChanges: [...state.ruleChanges, notice],
    leastStage: stage ?? state.leastStage,
  };
}

function timeLeftMs({ deadline, rules }: AuctionState, pause: EventOf<'auction-paused'>) {
  if (deadline === null) return null;
  const leastMs = pause.isAfterOutage ? (rules.roundSeconds ?? 0) * 1000 : 0;
  return Math.max(leastMs, Date.parse(deadline) - Date.parse(pause.at));
}

function runningStatus({ isRoundOpen, round }: AuctionState): AuctionStatus {
  if (isRoundOpen) return 'round-open';
  return round === 0 ? 'setup' : 'between-rounds';
}
