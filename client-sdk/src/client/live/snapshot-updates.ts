import type {
  AcceptedSubmission,
  AnyAnswer,
  AnyFormat,
  AnySnapshot,
  AuctionEvents,
  Notices,
  ProductFormat,
  ProjectFormat,
} from '../../wire';
import { updatesFor, type PositionChange } from './format-updates';

/** Any numbered event, with its name. */
export type AuctionEvent<Format extends AnyFormat = ProductFormat> = {
  [Name in keyof AuctionEvents<Format>]: { name: Name } & AuctionEvents<Format>[Name];
}[keyof AuctionEvents<Format>];

export type AnyEvent = AuctionEvent<ProductFormat> | AuctionEvent<ProjectFormat>;

/** Each of these returns the snapshot itself when it already holds the news. */
export type SnapshotUpdate = (snapshot: AnySnapshot) => AnySnapshot;

export function afterEvent(snapshot: AnySnapshot, event: AnyEvent): AnySnapshot {
  if (event.sequence !== snapshot.sequence + 1) return snapshot;
  const { isClosing: _, ...lasting } = snapshot;
  const changes = { ...event.phase, sequence: event.sequence, ...changesBy(event, snapshot) };
  return { ...lasting, ...changes };
}

export function afterSubmission(
  snapshot: AnySnapshot,
  submission: AcceptedSubmission<AnyAnswer>,
): AnySnapshot {
  const { me } = snapshot;
  const { round, ordinal } = submission.receipt;
  if (!me || !snapshot.isRoundOpen || round !== snapshot.round) return snapshot;
  if (me.submission && me.submission.receipt.ordinal >= ordinal) return snapshot;
  return { ...snapshot, me: { ...me, submission } } as AnySnapshot;
}

export function afterSeats(snapshot: AnySnapshot, notice: Notices['seats:changed']): AnySnapshot {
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

function changesBy(event: AnyEvent, snapshot: AnySnapshot): object {
  const format = updatesFor(snapshot);
  switch (event.name) {
    case 'round:opened':
      return format.pricesIn(event);
    case 'round:closed':
      return {
        ...format.afterClose(snapshot, event),
        ...withoutAnswers(snapshot, format.positionsAfter(event)),
      };
    case 'rules:changed': {
      const { rules, at, by, fromRound, change } = event;
      return {
        rules,
        ...format.pricesIn(event),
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

function withoutAnswers({ me, seats }: AnySnapshot, change: PositionChange): object {
  return {
    ...(me && { me: { ...me, ...change(me), submission: null } }),
    ...(seats && {
      seats: seats.map((seat) => ({ ...seat, ...change(seat), hasAnswered: false })),
    }),
  };
}
