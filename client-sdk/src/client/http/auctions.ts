import type {
  AcceptedSubmission,
  AnswerInput,
  AuctionInput,
  AuctionListing,
  BidderInput,
  BidderInvitation,
  Correction,
  FiledQuery,
  Invitation,
  PageQuery,
  Party,
  Reasoned,
  Rehearsal,
  Round,
  Snapshot,
} from '../../wire';
import { newSubmissionId } from '../submission-id';
import { paged, type Paged } from './paged';
import type { PartOf, Transport } from './transport';

/**
 * Setting up and running auctions. `get` is for every party, and the rest for operators.
 *
 * @example
 * const { id } = await client.auctions.create({ name: 'Spring window', studyId });
 * const { token } = await client.auctions.addBidder(id, { name: 'Bidder A' });
 * await client.auctions.openRound(id, 1);
 * const { standing } = await client.auctions.closeRound(id, 1);
 */
export class AuctionsApi {
  constructor(private readonly http: Transport) {}

  create(body: AuctionInput): Promise<Snapshot> {
    return this.http.json('POST /auctions', { body });
  }

  /** Newest first. */
  list(query: FiledQuery = {}): Paged<AuctionListing> {
    return paged(query, (query) => this.http.json('GET /auctions', { query }));
  }

  get(id: string): Promise<Snapshot> {
    return this.http.json('GET /auctions/:id', { path: [id] });
  }

  /** Before round 1 only. New products or offers set every valuation, proxy and project aside. */
  correct(id: string, body: Correction): Promise<Snapshot> {
    return this.http.json('POST /auctions/:id/corrections', { path: [id], body });
  }

  /** Moves an auction that is over, or a rehearsal, into the archive or out of it. */
  update(id: string, body: { isArchived: boolean }): Promise<AuctionListing> {
    return this.http.json('PATCH /auctions/:id', { path: [id], body });
  }

  /** Copies an auction as a rehearsal. Bots take the seats in `botSeats`. */
  rehearse(
    id: string,
    body: PartOf<'POST /auctions/:id/rehearsals', 'body'> = {},
  ): Promise<Rehearsal> {
    return this.http.json('POST /auctions/:id/rehearsals', { path: [id], body });
  }

  addBidder(id: string, body: BidderInput): Promise<BidderInvitation> {
    return this.http.json('POST /auctions/:id/bidders', { path: [id], body });
  }

  /** Before round 1 only. No other bidder's number changes. */
  removeBidder(id: string, bidder: number, body: Reasoned = {}): Promise<Snapshot> {
    return this.http.json('POST /auctions/:id/bidders/:bidder/remove', {
      path: [id, bidder],
      body,
    });
  }

  addAuditor(id: string, body: { name: string }): Promise<Invitation> {
    return this.http.json('POST /auctions/:id/auditors', { path: [id], body });
  }

  /** Its bidders and auditors. */
  parties(id: string, query: PageQuery = {}): Paged<Party> {
    const path = [id];
    return paged(query, (query) => this.http.json('GET /auctions/:id/parties', { path, query }));
  }

  openRound(id: string, round: number, body: Reasoned = {}): Promise<Snapshot> {
    return this.http.json('POST /auctions/:id/rounds/:n/open', { path: [id, round], body });
  }

  /** Without `force`, a close that would end the auction is refused until all have answered. */
  closeRound(id: string, round: number, body: Reasoned & { force?: boolean } = {}): Promise<Round> {
    return this.http.json('POST /auctions/:id/rounds/:n/close', { path: [id, round], body });
  }

  /** Sets when the round opens by itself; null clears it. */
  scheduleRound(
    id: string,
    round: number,
    body: Reasoned & { opensAt: string | null },
  ): Promise<Snapshot> {
    return this.http.json('POST /auctions/:id/rounds/:n/schedule', { path: [id, round], body });
  }

  extendRound(id: string, round: number, body: Reasoned & { seconds: number }): Promise<Snapshot> {
    return this.http.json('POST /auctions/:id/rounds/:n/extend', { path: [id, round], body });
  }

  /** The bidders whose bids in the open round the service could not take, and still lacks. */
  turnedAway(id: string): Promise<{ bidders: number[] }> {
    return this.http.json('GET /auctions/:id/turned-away', { path: [id] });
  }

  pause(id: string, body: Reasoned = {}): Promise<Snapshot> {
    return this.http.json('POST /auctions/:id/pause', { path: [id], body });
  }

  resume(id: string, body: Reasoned = {}): Promise<Snapshot> {
    return this.http.json('POST /auctions/:id/resume', { path: [id], body });
  }

  /** Ends the auction with no awards. */
  cancel(id: string, body: { reason: string }): Promise<Snapshot> {
    return this.http.json('POST /auctions/:id/cancel', { path: [id], body });
  }

  /** Changes the increment, the stage or the round length, between rounds. */
  changeRules(
    id: string,
    body: PartOf<'POST /auctions/:id/rule-changes', 'body'>,
  ): Promise<Snapshot> {
    return this.http.json('POST /auctions/:id/rule-changes', { path: [id], body });
  }

  announce(id: string, text: string): Promise<Snapshot> {
    return this.http.json('POST /auctions/:id/announcements', { path: [id], body: { text } });
  }

  /** Enters a submission for a bidder who cannot. The record marks it as the operator's. */
  submitFor(
    id: string,
    round: number,
    bidder: number,
    submission: AnswerInput & { reason: string; submissionId?: string },
  ): Promise<AcceptedSubmission> {
    return this.http.json('POST /auctions/:id/rounds/:n/bidders/:bidder/submissions', {
      path: [id, round, bidder],
      body: { ...submission, submissionId: submission.submissionId ?? newSubmissionId() },
    });
  }
}
