import type {
  AcceptedSubmission,
  AmountsToWin,
  AuctionInput,
  Envelope,
  PageQuery,
  Project,
  ProjectAnswer,
  ProjectAnswerCheck,
  ProjectAnswerInput,
  ProjectHistoryBid,
  ProjectOutcome,
  ProjectRound,
  ProjectSnapshot,
  ProjectStanding,
  ProjectTable,
  ProjectValuation,
  ProjectValuationInput,
  Reasoned,
} from '../../wire';
import { newSubmissionId } from '../submission-id';
import { paged, type Paged } from './paged';
import type { Transport, Upload } from './transport';

type ProjectHistoryQuery = PageQuery & { round?: number; bidder?: number };

/**
 * The calls that only a project auction has, or that have other shapes in one. All the rest, from
 * `auctions.addBidder` to `history.export`, serve both formats.
 *
 * @example
 * const { offers } = await client.projects.get(id);
 * const options = optionsFor(offers, { buses: [118, 218], fullMw: 300, leastMw: 200 });
 * await client.projects.declare(id, [{ name: 'Campus', options }]);
 * await client.projects.lodgeValuation(id, { projects: [{ valuePerMw: '90000' }] });
 * await client.bidder.setProxy(id, true);
 */
export class ProjectsApi {
  constructor(private readonly http: Transport) {}

  /** From a study's envelope, or from one given outright. For operators. */
  create(input: Omit<AuctionInput, 'products' | 'reserves'>): Promise<ProjectSnapshot> {
    const body = { ...input, rules: { ...input.rules, format: 'projects' as const } };
    return this.http.projectJson('POST /auctions', { body });
  }

  get(id: string): Promise<ProjectSnapshot> {
    return this.http.projectJson('GET /auctions/:id', { path: [id] });
  }

  /** The offers with their limits. For operators and auditors. */
  envelope(id: string): Promise<Envelope> {
    return this.http.json('GET /auctions/:id/envelope', { path: [id] });
  }

  /** Replaces all of one's projects, before round 1. A lodged valuation and the proxy lapse with them. */
  async declare(id: string, projects: Project[]): Promise<ProjectStanding[]> {
    const body = { projects };
    return (await this.http.json('PUT /auctions/:id/projects', { path: [id], body })).projects;
  }

  /** Has the server read projects, and any values, from a spreadsheet or JSON. Nothing is stored. */
  readTable(id: string, file: Upload): Promise<ProjectTable> {
    return this.http.json('POST /auctions/:id/projects/table', { path: [id], file });
  }

  /** Has the server read bids on one's projects from a spreadsheet. Nothing is submitted. */
  readBids(id: string, file: Upload): Promise<ProjectAnswer> {
    return this.http.json('POST /auctions/:id/projects/bids-table', { path: [id], file });
  }

  /** Lodges or replaces one's sealed values, for the proxy and the equilibrium check. */
  lodgeValuation(id: string, body: ProjectValuationInput): Promise<ProjectValuation> {
    return this.http.projectJson('PUT /auctions/:id/valuation', { path: [id], body });
  }

  valuation(id: string): Promise<ProjectValuation> {
    return this.http.projectJson('GET /auctions/:id/valuation', { path: [id] });
  }

  /** What an answer would commit to, and whether it would be accepted. Nothing is submitted. */
  check(id: string, round: number, body: ProjectAnswerInput): Promise<ProjectAnswerCheck> {
    return this.http.projectJson('POST /auctions/:id/rounds/:n/check', { path: [id, round], body });
  }

  /** About what each option of one's losing projects would have had to bid in the last closed round. */
  amountsToWin(id: string): Promise<AmountsToWin> {
    return this.http.json('GET /auctions/:id/amounts-to-win', { path: [id] });
  }

  /** Stops the bidding, and waits until the winners have been worked out. For operators. */
  closeRound(
    id: string,
    round: number,
    body: Reasoned & { force?: boolean } = {},
  ): Promise<ProjectRound> {
    return this.http.projectJson('POST /auctions/:id/rounds/:n/close', { path: [id, round], body });
  }

  /** Enters a submission for a bidder who cannot. The record marks it as the operator's. */
  submitFor(
    id: string,
    round: number,
    bidder: number,
    submission: ProjectAnswerInput & { reason: string; submissionId?: string },
  ): Promise<AcceptedSubmission<ProjectAnswer>> {
    return this.http.projectJson('POST /auctions/:id/rounds/:n/bidders/:bidder/submissions', {
      path: [id, round, bidder],
      body: { ...submission, submissionId: submission.submissionId ?? newSubmissionId() },
    });
  }

  /** Closed rounds, oldest first. */
  rounds(id: string, query: PageQuery = {}): Paged<ProjectRound> {
    return paged(query, (query) =>
      this.http.projectJson('GET /auctions/:id/rounds', { path: [id], query }),
    );
  }

  round(id: string, round: number): Promise<ProjectRound> {
    return this.http.projectJson('GET /auctions/:id/rounds/:n', { path: [id, round] });
  }

  /** The bids that counted in closed rounds. */
  bids(id: string, query: ProjectHistoryQuery = {}): Paged<ProjectHistoryBid> {
    return paged(query, (query) =>
      this.http.projectJson('GET /auctions/:id/bids', { path: [id], query }),
    );
  }

  /** With replaced ones too: a bidder's own, or for auditors those of closed rounds. */
  submissions(
    id: string,
    query: ProjectHistoryQuery = {},
  ): Paged<AcceptedSubmission<ProjectAnswer>> {
    return paged(query, (query) =>
      this.http.projectJson('GET /auctions/:id/submissions', { path: [id], query }),
    );
  }

  outcome(id: string): Promise<ProjectOutcome> {
    return this.http.projectJson('GET /auctions/:id/outcome', { path: [id] });
  }
}
