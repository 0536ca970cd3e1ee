import type {
  AcceptedSubmission,
  AuctionEvents,
  EventName,
  Notices,
  Position,
  Round,
  Snapshot,
} from '../../wire';

/** Any numbered event, with its name. */
export type AuctionEvent = { [Name in EventName]: { name: Name } & AuctionEvents[Name] }[EventName];

/** Each of these returns the snapshot itself when it already holds the news. */
export type SnapshotUpdate = (snapshot: Snapshot) => Snapshot;

export function afterEvent(snapshot: Snapshot, event: AuctionEvent): Snapshot {
  if (event.sequence !== snapshot.sequence + 1) return snapshot;
  return { ...snapshot, ...event.phase, sequence: event.sequence, ...changesBy(event, snapshot) };
}

export function afterSubmission(snapshot: Snapshot, submission: AcceptedSubmission): Snapshot {
  const { me } = snapshot;
  const { round, ordinal } = submission.receipt;
  if (!me || !snapshot.isRoundOpen || round !== snapshot.round) return snapshot;
  if (me.submission && me.submission.receipt.ordinal >= ordinal) return snapshot;
  return { ...snapshot, me: { ...me, submission } };
}

export function afterSeats(snapshot: Snapshot, notice: Notices['seats:changed']): Snapshot {
  if (!snapshot.seats) return snapshot;
  const connected = new Set(notice.connected);
  const isCurrent = snapshot.isRoundOpen && notice.round === snapshot.round;
  const answered = new Set(isCurrent ? notice.answered : []);
  const seats = snapshot.seats.map((seat) => ({
    ...seat,
    isConnected: connected.has(seat.number),
    // An answer is never taken back, so a late notice must not undo one.
    hasAnswered: seat.hasAnswered || answered.has(seat.number),
  }));
  return { ...snapshot, seats };
}

function changesBy(event: AuctionEvent, snapshot: Snapshot): Partial<Snapshot> {
  switch (event.name) {
    case 'round:closed':
      return {
        standing: event.standing,
        bidCounts: event.bidCounts,
        ...withoutAnswers(snapshot, positionsAfter(event)),
      };
    case 'rules:changed': {
      const { rules, standing, at, by, fromRound, change } = event;
      return {
        rules,
        standing,
        ruleChanges: [...snapshot.ruleChanges, { at, by, fromRound, change }],
      };
    }
    case 'auction:announcement': {
      const { at, by, text } = event;
      return { announcements: [...snapshot.announcements, { at, by, text }] };
    }
    case 'auction:cancelled':
      return { tieSeed: event.tieSeed, ...withoutAnswers(snapshot, () => ({})) };
    case 'auction:ended':
      return { tieSeed: event.tieSeed, outcome: event.outcome };
    default:
      return {};
  }
}

type PositionChange = (position: Position) => Partial<Position>;

function withoutAnswers({ me, seats }: Snapshot, change: PositionChange): Partial<Snapshot> {
  return {
    ...(me && { me: { ...me, ...change(me), submission: null } }),
    ...(seats && {
      seats: seats.map((seat) => ({ ...seat, ...change(seat), hasAnswered: false })),
    }),
  };
}

function positionsAfter(round: Round): PositionChange {
  const results = new Map(round.eligibility.map((result) => [result.bidder, result]));
  const withdrawers = new Set(round.withdrawals.map(({ bidder }) => bidder));
  return (position) => {
    const { eligibilityMw, waiversLeft } = results.get(position.number) ?? position;
    const roundsUsed = withdrawers.has(position.number) ? 1 : 0;
    const withdrawalRoundsLeft = position.withdrawalRoundsLeft - roundsUsed;
    return { eligibilityMw, waiversLeft, withdrawalRoundsLeft };
  };
}
