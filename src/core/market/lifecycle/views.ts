import {
  type AuctionPhase,
  type Equilibrium,
  formatMoney,
  isOver,
  type Outcome,
  type Party,
  type Position,
  type Round,
  type Snapshot,
  type Standing,
  toMw,
} from '@headroom/client-sdk';
import { type AuctionState, bidderOf, seatedBidders, stageOf } from './state';

// Everything that a party is shown of an auction passes through this file.

export type Viewer = Pick<Party, 'role' | 'number'>;

/** A snapshot, less what only the server knows. */
export interface MarketSnapshot extends Omit<Snapshot, 'sequence' | 'serverTime' | 'seats' | 'me'> {
  me?: Position;
}

/** With fewer, the total less the viewer's own part would be one bidder's value. */
const LEAST_OTHER_WINNERS_FOR_TOTALS = 2;

/**
 * Anonymity lasts until the end. A cancelled auction and a rehearsal keep it, since the same
 * bidders are yet to meet in earnest.
 */
export function seesRivals(
  { rules, status, rehearsalOf }: AuctionState,
  { role }: Viewer,
): boolean {
  const isLifted = status === 'ended' && rehearsalOf === null;
  return role !== 'bidder' || rules.disclosure === 'full' || isLifted;
}

export function phaseOf(state: AuctionState): AuctionPhase {
  const { status, round, isRoundOpen, deadline, timeLeftMs, opensAt, statusReason } = state;
  const stage = stageOf(state);
  return {
    status,
    round,
    isRoundOpen,
    deadline,
    timeLeftMs,
    opensAt,
    statusReason,
    stage: stage?.number ?? null,
    activityShare: stage?.share ?? null,
  };
}

export function positionOf(state: AuctionState, number: number): Position {
  const { eligibilityKw, budget, isRemoved: _, ...asStored } = bidderOf(state, number);
  return {
    ...asStored,
    eligibilityMw: eligibilityKw === null ? null : toMw(eligibilityKw),
    budget: budget === null ? null : formatMoney(budget),
  };
}

export function snapshotFor(state: AuctionState, viewer: Viewer): MarketSnapshot {
  return {
    id: state.id,
    name: state.name,
    createdAt: state.createdAt,
    studyId: state.studyId,
    rehearsalOf: state.rehearsalOf,
    ...phaseOf(state),
    currency: state.currency,
    rules: state.rules,
    ruleChanges: state.ruleChanges,
    products: state.products,
    standing: standingFor(state, viewer),
    bidCounts: state.bidCounts,
    tieSeedHash: state.tieSeedHash,
    tieSeed: state.tieSeed,
    announcements: state.announcements,
    ...(seesRivals(state, viewer) && {
      bidders: seatedBidders(state).map(({ number, name }) => ({ number, name })),
    }),
    ...(viewer.number !== null && { me: positionOf(state, viewer.number) }),
    outcome: outcomeFor(state, viewer),
  };
}

function standingFor(state: AuctionState, viewer: Viewer): Standing[] {
  const { standing } = state;
  return seesRivals(state, viewer) ? standing : anonymousStanding(standing, viewer.number);
}

export function roundFor(state: AuctionState, round: Round, viewer: Viewer): Round {
  return seesRivals(state, viewer) ? round : anonymousRound(round, viewer.number);
}

export function outcomeFor(state: AuctionState, viewer: Viewer): Outcome | null {
  const { outcome } = state;
  return !outcome || seesRivals(state, viewer) ? outcome : anonymousOutcome(outcome, viewer.number);
}

export function anonymousStanding(standing: Standing[], bidder: number | null): Standing[] {
  return standing.map((entry) => (entry.holder === bidder ? entry : { ...entry, holder: null }));
}

export function anonymousRound(round: Round, bidder: number | null): Round {
  return {
    round: round.round,
    bids: ownRows(round.bids, bidder),
    standing: anonymousStanding(round.standing, bidder),
    bidCounts: round.bidCounts,
    withdrawals: ownRows(round.withdrawals, bidder),
    eligibility: ownRows(round.eligibility, bidder),
    endsAuction: round.endsAuction,
  };
}

export function anonymousOutcome(outcome: Outcome, bidder: number | null): Outcome {
  const { bidders, unsold, revenue } = outcome;
  return { bidders: ownRows(bidders, bidder), unsold, revenue };
}

/** Rows are in bidder order, so a close need not scan every bid once for each bidder it tells. */
function ownRows<Row extends { bidder: number }>(rows: Row[], bidder: number | null): Row[] {
  if (bidder === null) return [];
  const firstFrom = (number: number) => {
    let [low, high] = [0, rows.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (rows[middle].bidder < number) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return rows.slice(firstFrom(bidder), firstFrom(bidder + 1));
}

/**
 * Verdicts leak too: the round in which a bidder turns content brackets its value. So before the
 * final check the operator gets no bidder's verdict, and a bidder's overall verdict rests on its
 * own row alone.
 */
export function equilibriumFor(
  state: AuctionState,
  check: Equilibrium,
  viewer: Viewer,
): Equilibrium {
  if (viewer.role === 'auditor' && isOver(state)) return check;
  const { round, isFinal, verdict, unsoldAtPositivePrice, restrictingRules } = check;
  const { allocatedValue, optimalValue, lossBound } = check;
  const showsTotals = optimalValue !== undefined && areTotalsSafe(state, check, viewer);
  const shown = {
    round,
    isFinal,
    verdict,
    unsoldAtPositivePrice,
    restrictingRules,
    ...(showsTotals && { allocatedValue, optimalValue }),
    ...(lossBound !== undefined && { lossBound }),
  };
  if (viewer.role === 'bidder') {
    const bidders = ownRows(check.bidders, viewer.number);
    const ownVerdict = bidders[0]?.verdict === 'fails' ? 'fails' : 'unverifiable';
    return { ...shown, verdict: isFinal ? verdict : ownVerdict, bidders };
  }
  const rows = isFinal || viewer.role === 'auditor' ? check.bidders : [];
  return { ...shown, bidders: rows.map((row) => ({ bidder: row.bidder, verdict: row.verdict })) };
}

/** Out of equilibrium, the gap between the totals can tell a winner what a loser would have paid. */
function areTotalsSafe(
  { holdings }: AuctionState,
  { verdict }: Equilibrium,
  { number }: Viewer,
): boolean {
  const otherWinners = [...holdings.keys()].filter((holder) => holder !== number);
  return (
    otherWinners.length >= LEAST_OTHER_WINNERS_FOR_TOTALS &&
    (number === null || verdict === 'holds')
  );
}
