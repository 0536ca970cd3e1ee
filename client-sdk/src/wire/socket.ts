import type { Announcement, AuctionPhase, RuleChangeNotice, Snapshot } from './auction';
import type { ErrorDetail } from './errors';
import type { Checkpoint } from './record';
import type { Outcome, Round, Standing } from './round';
import type { Rules } from './rules';
import type { AcceptedSubmission, SubmissionInput } from './submission';

export type Ack<Result> = ({ ok: true } & Result) | { ok: false; error: ErrorDetail };

export interface JoinMessage {
  auctionId: string;
  /**
   * The sequence number of the last event seen. Later ones are then sent, in order, after the
   * acknowledgement. Without it, events start after the snapshot's own `sequence`.
   */
  after?: number;
}

export interface BidMessage extends SubmissionInput {
  auctionId: string;
  round: number;
}

export interface ClientMessages {
  join: (message: JoinMessage, ack: (reply: Ack<{ snapshot: Snapshot }>) => void) => void;
  bid: (message: BidMessage, ack: (reply: Ack<AcceptedSubmission>) => void) => void;
}

export interface EventEnvelope {
  auctionId: string;
  /** Counts this auction's events from 1, without gaps, alike for all parties. */
  sequence: number;
  at: string;
  /** As it stood just after this event. */
  phase: AuctionPhase;
}

export interface EventPayloads {
  'round:scheduled': { round: number; opensAt: string | null };
  'round:opened': { round: number; deadline: string | null };
  /** The deadline is null while the auction is paused. */
  'round:extended': { round: number; deadline: string | null };
  'round:closed': Round & { checkpoint: Checkpoint };
  'rules:changed': RuleChangeNotice & { rules: Rules; standing: Standing[] };
  'auction:announcement': Announcement;
  'auction:paused': { reason: string | null };
  'auction:resumed': { deadline: string | null };
  'auction:cancelled': { reason: string | null; tieSeed: string | null };
  'auction:ended': { outcome: Outcome; tieSeed: string | null };
}

export type EventName = keyof EventPayloads;

export type AuctionEvents = { [Name in EventName]: EventEnvelope & EventPayloads[Name] };

/** Hints that something a snapshot holds has changed. They carry no sequence and are not replayed. */
export interface Notices {
  /** To the operator and auditors: who is there and who has answered, by bidder number. */
  'seats:changed': { auctionId: string; round: number; connected: number[]; answered: number[] };
  /** To one bidder: the proxy or the operator has submitted for it, or it has from elsewhere. */
  'submission:accepted': { auctionId: string } & AcceptedSubmission;
  /** Fetch a new snapshot: a bidder was registered or removed, or a valuation or a proxy was set. */
  'snapshot:stale': { auctionId: string };
}

export type ServerMessages = {
  [Name in EventName]: (event: AuctionEvents[Name]) => void;
} & { [Name in keyof Notices]: (notice: Notices[Name]) => void };
