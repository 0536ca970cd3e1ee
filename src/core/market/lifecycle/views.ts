import {
  type AnyOutcome,
  type AnyRound,
  type AuctionPhase,
  type Equilibrium,
  formatMoney,
  isOver,
  type Party,
  type Position,
  toMw,
} from '@headroom/client-sdk';
import { formatOf } from '../formats';
import type { Sight } from '../formats/format';
import { ownRows } from '../formats/own-rows';
import { type AuctionState, bidderOf, seatedBidders, stageOf } from './state';

// Everything that a party is shown of an auction passes through this file and its format's views.

export type Viewer = Pick<Party, 'role' | 'number'>;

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

function sightOf(state: AuctionState, viewer: Viewer): Sight {
  return { bidder: viewer.number, seesRivals: seesRivals(state, viewer), round: state.round };
}

export function phaseOf(state: AuctionState): AuctionPhase {
  const { status, round, isRoundOpen, deadline, timeLeftMs, opensAt, statusReason } = state;
  const stage = stageOf(state);
  return {
    status,
    round,
    isRoundOpen,
    ...(state.isClosing && { isClosing: true }),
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

/** A snapshot, less what only the server knows: the sequence, the time, seats and submissions. */
export function snapshotFor(state: AuctionState, viewer: Viewer) {
  return {
    id: state.id,
    name: state.name,
    createdAt: state.createdAt,
    studyId: state.studyId,
    rehearsalOf: state.rehearsalOf,
    ...phaseOf(state),
    currency: state.currency,
    ...(state.terms && { terms: state.terms }),
    ...(state.corrections.length > 0 && { corrections: state.corrections }),
    rules: state.rules,
    ruleChanges: state.ruleChanges,
    ...formatOf(state).views.snapshot(state, sightOf(state, viewer)),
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

export function roundFor(state: AuctionState, round: AnyRound, viewer: Viewer): AnyRound {
  return formatOf(state).views.round(round, sightOf(state, viewer));
}

export function outcomeFor(state: AuctionState, viewer: Viewer): AnyOutcome | null {
  return state.outcome && outcomeSeen(state.outcome, sightOf(state, viewer));
}

export function outcomeSeen(outcome: AnyOutcome, { bidder, seesRivals }: Sight): AnyOutcome {
  if (seesRivals) return outcome;
  const { bidders, unsold, revenue } = outcome;
  return { bidders: ownRows(bidders, bidder), unsold, revenue };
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
  const { allocatedValue, optimalValue, optimalValueBound, lossBound } = check;
  const showsTotals = optimalValue !== undefined && areTotalsSafe(state, check, viewer);
  const shown = {
    round,
    isFinal,
    verdict,
    unsoldAtPositivePrice,
    restrictingRules,
    ...(showsTotals && { allocatedValue, optimalValue }),
    ...(showsTotals && optimalValueBound !== undefined && { optimalValueBound }),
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
function areTotalsSafe(state: AuctionState, { verdict }: Equilibrium, { number }: Viewer): boolean {
  const winners = formatOf(state).views.winningBidders(state);
  const otherWinners = winners.filter((winner) => winner !== number);
  return (
    otherWinners.length >= LEAST_OTHER_WINNERS_FOR_TOTALS &&
    (number === null || verdict === 'holds')
  );
}
