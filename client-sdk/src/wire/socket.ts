import type { Announcement, AuctionPhase, RuleChangeNotice, Snapshot } from './auction';
import type { ErrorDetail } from './errors';
import type { AnyFormat, ProductFormat, ProjectFormat } from './format';
import type { Checkpoint } from './record';
import type { Outcome } from './round';
import type { Rules } from './rules';
import type { AcceptedSubmission, AnswerInput, SubmissionInput } from './submission';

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

/** A `bid` in either format. */
export type AnyBidMessage = AnyFormat['answerInput'] & Omit<BidMessage, keyof AnswerInput>;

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

/** The events of every format. */
export interface EventPayloads<Format extends AnyFormat = ProductFormat> {
  'round:scheduled': { round: number; opensAt: string | null };
  /** Round 1 of a project auction comes with the projects, as they were last declared. */
  'round:opened': { round: number; deadline: string | null } & Partial<Format['prices']>;
  /** The deadline is null while the auction is paused. */
  'round:extended': { round: number; deadline: string | null };
  'round:closed': Format['round'] & { checkpoint: Checkpoint };
  'rules:changed': RuleChangeNotice & { rules: Rules } & Format['prices'];
  'auction:announcement': Announcement;
  'auction:paused': { reason: string | null };
  'auction:resumed': { deadline: string | null };
  'auction:cancelled': { reason: string | null; tieSeed: string | null };
  'auction:ended': { outcome: Outcome<Format['award']>; tieSeed: string | null };
}

export type EventName = keyof EventPayloads;

export type AuctionEvents<Format extends AnyFormat = ProductFormat> = {
  [Name in EventName]: EventEnvelope & EventPayloads<Format>[Name];
} & (Format extends ProjectFormat ? ClosingEvent : unknown);

export interface ClosingEvent {
  /** Bidding has stopped, and the winners are being worked out. `round:closed` follows. */
  'round:closing': EventEnvelope & { round: number };
}

/** Hints that something a snapshot holds has changed. They carry no sequence and are not replayed. */
export interface Notices<Format extends AnyFormat = ProductFormat> {
  /** To the operator and auditors: who is there and who has answered, by bidder number. */
  'seats:changed': { auctionId: string; round: number; connected: number[]; answered: number[] };
  /** To one bidder: the proxy or the operator has submitted for it, or it has from elsewhere. */
  'submission:accepted': { auctionId: string } & AcceptedSubmission<Format['answer']>;
  /** Fetch a new snapshot: the auction was corrected, a bidder was registered or removed, or projects, a valuation or a proxy were set. */
  'snapshot:stale': { auctionId: string };
}

export type ServerMessages<Format extends AnyFormat = ProductFormat> = {
  [Name in keyof AuctionEvents<Format>]: (event: AuctionEvents<Format>[Name]) => void;
} & { [Name in keyof Notices]: (notice: Notices<Format>[Name]) => void };
