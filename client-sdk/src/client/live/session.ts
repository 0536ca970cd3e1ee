import { isOver } from '../../phase';
import type {
  AcceptedSubmission,
  AnswerInput,
  AnyAnswer,
  AnyBidMessage,
  AnyFormat,
  AnySnapshot,
  AuctionEvents,
  Checkpoint,
  Notices,
  ProductFormat,
  ProjectFormat,
} from '../../wire';
import type { Endpoint } from '../endpoint';
import { HeadroomError, isTransient } from '../error';
import type { AuctionsApi } from '../http/auctions';
import type { HistoryApi } from '../http/history';
import type { Keyring } from '../keyring';
import { newSubmissionId } from '../submission-id';
import { retry, waitFor, type WaitOptions } from '../waiting';
import { Connection, type ConnectionState, type Joined } from './connection';
import { Emitter } from './emitter';
import { isProjectSnapshot } from './format-updates';
import { LiveSnapshot } from './live-snapshot';
import { ProofKeeper } from './proof-keeper';
import {
  afterEvent,
  afterSeats,
  afterSubmission,
  type AnyEvent,
  type AuctionEvent,
} from './snapshot-updates';

export type SessionEvents<Format extends AnyFormat = ProductFormat> = AuctionEvents<Format> &
  SessionNews<Format>;

interface SessionNews<Format extends AnyFormat> {
  /** Every numbered event, with its name. */
  event: AuctionEvent<Format>;
  /** `session.snapshot` is a new object. */
  snapshot: Format['snapshot'];
  connection: ConnectionState;
  /** A new receipt passed its check, whoever sent the submission: this session, a proxy, ... */
  receipt: AcceptedSubmission<Format['answer']>;
  /** A new checkpoint passed its check. */
  checkpoint: Checkpoint;
  /** A receipt or checkpoint that came unasked failed its check. */
  alarm: Error;
}

export interface BidInput extends AnswerInput, BidOptions {}

interface BidOptions {
  /** The round that the answer is meant for: the snapshot's unless given. */
  round?: number;
  /** A UUID, for sending the same submission again from another session. */
  submissionId?: string;
}

interface Services {
  endpoint: Endpoint;
  keyring: Keyring;
  auctions: AuctionsApi;
  history: HistoryApi;
}

/**
 * One party's live view of one auction. It reconnects and catches up by itself, and delivers each
 * numbered event once and in order.
 *
 * @example
 * const session = await client.join();
 * session.on('round:closed', ({ round, standing }) => console.log(round, standing));
 * const { receipt } = await session.bid({ bids: [{ product: 1, amount: '12.00' }] });
 * const { outcome } = await session.ended();
 * session.close();
 */
export class AuctionSession<Format extends AnyFormat = ProductFormat> {
  readonly auctionId: string;
  private readonly events = new Emitter<Record<string, unknown>>();
  private readonly live: LiveSnapshot;
  private readonly connection: Connection;
  private readonly proofs: ProofKeeper;
  private offsetMs: number;
  private lastSequence: number;
  private lastBid: Promise<unknown> = Promise.resolve();
  private lastCheck: Promise<unknown> = Promise.resolve();

  /** Use `HeadroomClient.join`. */
  constructor(
    private readonly services: Services,
    { link, snapshot, clockOffsetMs }: Joined,
    after = snapshot.sequence,
  ) {
    this.auctionId = snapshot.id;
    this.offsetMs = clockOffsetMs;
    this.lastSequence = after;
    this.proofs = new ProofKeeper(services.keyring, snapshot.id, snapshot.me?.number);
    this.live = new LiveSnapshot(
      snapshot,
      () => services.auctions.get(this.auctionId),
      (current) => this.events.emit('snapshot', current),
    );
    this.connection = new Connection(services.endpoint, link, {
      joinMessage: () => ({ auctionId: this.auctionId, after: this.lastSequence }),
      onRejoined: (joined) => this.onRejoined(joined),
      onMessage: (name, payload) => this.onMessage(name, payload),
    });
    this.connection.on('state', (state) => this.events.emit('connection', state));
    this.keepOwnSubmission();
  }

  /** The auction as it stands. Each change makes a new object. */
  get snapshot(): Format['snapshot'] {
    return this.live.current;
  }

  get state(): ConnectionState {
    return this.connection.state;
  }

  /** Why the session is closed: `closed` after `close()`, `unauthenticated` once revoked. */
  get closeReason(): HeadroomError | null {
    return (this.connection.signal.reason as HeadroomError | undefined) ?? null;
  }

  /** The server's clock minus this machine's. */
  get clockOffsetMs(): number {
    return this.offsetMs;
  }

  /** The time left in the round by the server's clock, or null without a deadline. */
  get timeLeftMs(): number | null {
    const { deadline } = this.snapshot;
    if (deadline === null) return null;
    return Math.max(0, Date.parse(deadline) - Date.now() - this.offsetMs);
  }

  /** The checked receipts, oldest first. */
  get receipts(): AcceptedSubmission<Format['answer']>[] {
    return this.proofs.receipts;
  }

  /** The checked checkpoints, oldest first. */
  get checkpoints(): Checkpoint[] {
    return this.proofs.checkpoints;
  }

  /** Returns the function that removes the listener. */
  on<Name extends keyof SessionEvents<Format>>(
    name: Name,
    listener: (payload: SessionEvents<Format>[Name]) => void,
  ): () => void {
    return this.events.on(name as string, listener as (payload: unknown) => void);
  }

  /**
   * Submits a whole answer, which replaces any earlier one in the round; `{ bids: [] }` passes. It
   * is sent again, across lost connections, until it has a checked receipt or a real refusal.
   * Submissions go one at a time in the order of the calls, so an old one never replaces a newer.
   */
  async bid({
    round = this.snapshot.round,
    submissionId,
    ...answer
  }: Format['answerInput'] & BidOptions): Promise<AcceptedSubmission<Format['answer']>> {
    const message = {
      // A copy, so that every retry sends the same, whatever the caller does with its own.
      ...(JSON.parse(JSON.stringify(answer)) as AnyFormat['answerInput']),
      auctionId: this.auctionId,
      round,
      submissionId: submissionId ?? newSubmissionId(),
    };
    const result = this.lastBid.then(async () => {
      const accepted = await this.connection.bid(message);
      await this.keepReceipt(accepted, message);
      return accepted;
    });
    this.lastBid = result.catch(() => undefined);
    return result;
  }

  /**
   * The first snapshot, from now on, that meets the condition. Rejects if the session closes first.
   *
   * @example await session.until(({ seats }) => seats.every((seat) => seat.hasAnswered));
   */
  async until(condition: (snapshot: Format['snapshot']) => boolean): Promise<Format['snapshot']> {
    if (condition(this.snapshot)) return this.snapshot;
    return waitFor(
      (report) => this.on('snapshot', (snapshot) => condition(snapshot) && report(snapshot)),
      this.connection.signal,
    );
  }

  /** The last snapshot, once the auction has ended or was cancelled and every event is in. */
  async ended(): Promise<Format['snapshot']> {
    const { sequence } = await this.until(isOver);
    while (this.lastSequence < sequence) {
      await waitFor((report) => this.on('event', report), this.connection.signal);
    }
    await this.lastCheck;
    return this.until((snapshot) => !hidesRivalsAfterEnd(snapshot));
  }

  /** Waits for the checkpoint that seals the record, checks it and keeps it. It needs no socket. */
  async finalCheckpoint(options: WaitOptions = {}): Promise<Checkpoint> {
    const checkpoint = await this.services.history.waitForFinalCheckpoint(this.auctionId, options);
    await this.keepCheckpoint(checkpoint);
    return checkpoint;
  }

  /** A bid that is still waiting rejects with `closed`, and may or may not have been accepted. */
  close(): void {
    this.connection.close(new HeadroomError('closed', 'The session is closed'));
  }

  private onRejoined({ snapshot, clockOffsetMs }: Joined): void {
    this.offsetMs = clockOffsetMs;
    this.live.update((known) => (snapshot.sequence >= known.sequence ? snapshot : known));
    this.keepOwnSubmission();
  }

  private onMessage(name: string, payload: unknown): void {
    if (name === 'snapshot:stale') {
      this.refresh();
    } else if (name === 'seats:changed') {
      this.live.update((snapshot) => afterSeats(snapshot, payload as Notices[typeof name]));
    } else if (name === 'submission:accepted') {
      const { receipt, answer, salt, source } = payload as Notices[typeof name];
      this.checkInTurn(() => this.keepReceipt({ receipt, answer, salt, source }));
    } else if (typeof (payload as Partial<AnyEvent> | null)?.sequence === 'number') {
      // Going by the number, not the name, lets later servers add events.
      this.onEvent({ ...(payload as object), name } as AnyEvent);
    }
  }

  private onEvent(event: AnyEvent): void {
    if (event.sequence <= this.lastSequence) return;
    if (event.sequence > this.lastSequence + 1) return this.connection.reconnect();
    this.lastSequence = event.sequence;
    if (event.name === 'round:closed')
      this.checkInTurn(() => this.keepCheckpoint(event.checkpoint));
    this.live.update((snapshot) => afterEvent(snapshot, event));
    if (hidesRivalsAfterEnd(this.snapshot)) this.refresh();
    this.events.emit(event.name, event);
    this.events.emit('event', event);
  }

  /** Joining again also brings a new snapshot, and finds out if the token has been revoked. */
  private refresh(): void {
    this.live.refresh().then(
      () => this.keepOwnSubmission(),
      () => this.connection.reconnect(),
    );
  }

  private keepOwnSubmission(): void {
    const submission = this.snapshot.me?.submission;
    if (submission) this.checkInTurn(() => this.keepReceipt(submission));
  }

  private async keepReceipt(
    accepted: AcceptedSubmission<AnyAnswer>,
    sent?: AnyBidMessage,
  ): Promise<void> {
    const isNew = await this.despiteOutage(() => this.proofs.keepReceipt(accepted, sent));
    this.live.update((snapshot) => afterSubmission(snapshot, accepted));
    if (isNew) this.events.emit('receipt', accepted);
  }

  private async keepCheckpoint(checkpoint: Checkpoint): Promise<void> {
    const isNew = await this.despiteOutage(() => this.proofs.keepCheckpoint(checkpoint));
    if (isNew) this.events.emit('checkpoint', checkpoint);
  }

  /** A check may have to fetch a key that is new to it. */
  private despiteOutage(check: () => Promise<boolean>): Promise<boolean> {
    return retry(check, isTransient, this.connection.signal);
  }

  private checkInTurn(check: () => Promise<void>): void {
    this.lastCheck = this.lastCheck.then(check).catch((error: Error) => {
      if (error !== this.closeReason) this.events.emit('alarm', error);
    });
  }
}

export type AnySession = AuctionSession<ProductFormat> | AuctionSession<ProjectFormat>;

export function isProjectSession(session: AnySession): session is AuctionSession<ProjectFormat> {
  return isProjectSnapshot(session.snapshot);
}

/**
 * Events stay anonymous to the last, so the names come only with a snapshot fetched afterwards.
 * In a rehearsal they never come.
 */
function hidesRivalsAfterEnd({ status, bidders, rehearsalOf }: AnySnapshot): boolean {
  return status === 'ended' && bidders === undefined && !rehearsalOf;
}
