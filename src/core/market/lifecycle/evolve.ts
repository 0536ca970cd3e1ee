import {
  type AuctionStatus,
  lastClosedRound,
  type MarketEvent,
  parseMoney,
  type Round,
  toKw,
} from '@headroom/client-sdk';
import type { AuctionCreated, EventOf } from './commands';
import { pricesAfter, pricesUnder } from '../formats/products/standing';
import type { AuctionState, BidderState } from './state';
import { tiePointerAfter } from '../formats/products/ties';

const SERVER_NAME = 'Headroom';

const NO_OPEN_ROUND = {
  isRoundOpen: false,
  openedAt: null,
  runningSince: null,
  deadline: null,
  timeLeftMs: null,
};

export function initialState(created: AuctionCreated): AuctionState {
  const { products, rules } = created;
  const unsold = products.map(({ mw, reserve }) => ({
    kw: toKw(mw),
    reserve: parseMoney(reserve ?? 0),
    price: 0n,
    holder: null,
    activityIndex: 0n,
    runnerUp: 0n,
  }));
  return {
    id: created.auctionId,
    name: created.name,
    createdAt: created.at,
    studyId: created.study?.studyId ?? null,
    rehearsalOf: created.rehearsalOf,
    currency: created.currency,
    rules,
    ruleChanges: [],
    products,
    bidders: [],
    status: 'setup',
    statusReason: null,
    round: 0,
    ...NO_OPEN_ROUND,
    isBiddingOver: false,
    opensAt: null,
    leastStage: 1,
    ...pricesUnder(rules, unsold),
    bidCounts: products.map(() => 0),
    withdrawals: [],
    tiePointer: 1,
    tieSeedHash: created.tieSeedHash,
    tieSeed: null,
    announcements: [],
    outcome: null,
  };
}

/** The state after an event. It takes the event as fact: `replayFault` is what questions one. */
export function evolve(state: AuctionState, event: MarketEvent): AuctionState {
  return { ...state, ...changesOf(state, event) };
}

function changesOf(state: AuctionState, event: MarketEvent): Partial<AuctionState> {
  switch (event.type) {
    case 'auction-created':
      return initialState(event);
    case 'bidder-registered':
      return { bidders: state.bidders.concat(newBidder(state, event)) };
    case 'bidder-removed':
      return changeBidder(state, event.bidder, { isRemoved: true, isProxyOn: false });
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
    case 'round-closed':
      return afterClose(state, event.result);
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

function afterClose(state: AuctionState, round: Round): Partial<AuctionState> {
  const bidders = [...state.bidders];
  for (const { bidder, eligibilityMw, waiversLeft } of round.eligibility) {
    const eligibilityKw = eligibilityMw === null ? null : toKw(eligibilityMw);
    bidders[bidder - 1] = { ...bidders[bidder - 1], eligibilityKw, waiversLeft };
  }
  for (const number of new Set(round.withdrawals.map(({ bidder }) => bidder))) {
    const bidder = bidders[number - 1];
    bidders[number - 1] = { ...bidder, withdrawalRoundsLeft: bidder.withdrawalRoundsLeft - 1 };
  }
  return {
    ...NO_OPEN_ROUND,
    ...pricesAfter(state, round),
    status: 'between-rounds',
    isBiddingOver: round.endsAuction,
    bidders,
    bidCounts: round.bidCounts,
    withdrawals: state.withdrawals.concat(
      round.withdrawals.map((withdrawal) => ({ ...withdrawal, round: round.round })),
    ),
    tiePointer: tiePointerAfter(state.tiePointer, round),
  };
}

function afterRuleChange(state: AuctionState, { at, by, change }: EventOf<'rules-changed'>) {
  const { stage, ...changed } = change;
  const notice = { at, by: by ?? SERVER_NAME, fromRound: state.round + 1, change };
  const rules = { ...state.rules, ...changed };
  return {
    rules,
    ruleChanges: [...state.ruleChanges, notice],
    leastStage: stage ?? state.leastStage,
    ...pricesUnder(rules, state.quotes),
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
