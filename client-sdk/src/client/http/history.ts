import type {
  AcceptedSubmission,
  ActListing,
  BiddingReview,
  Checkpoint,
  Equilibrium,
  HistoryBid,
  HistoryQuery,
  Outcome,
  PageQuery,
  Pending,
  PricePath,
  RefusedSubmission,
  Round,
  Verification,
} from '../../wire';
import { poll, type WaitOptions } from '../waiting';
import { paged, type Paged } from './paged';
import type { PartOf, Transport } from './transport';

export type HistoryTable = 'bids' | 'standing' | 'eligibility' | 'awards';
/** A project auction has these, beside `bids` and `awards`. */
export type ProjectHistoryTable = 'projects' | 'winners' | 'demand' | 'totals';

/** What has happened in an auction, as far as the caller may see it. */
export class HistoryApi {
  constructor(private readonly http: Transport) {}

  /** Closed rounds, oldest first. */
  rounds(id: string, query: PageQuery = {}): Paged<Round> {
    const path = [id];
    return paged(query, (query) => this.http.json('GET /auctions/:id/rounds', { path, query }));
  }

  round(id: string, round: number): Promise<Round> {
    return this.http.json('GET /auctions/:id/rounds/:n', { path: [id, round] });
  }

  /** The bids that counted in closed rounds. */
  bids(id: string, query: HistoryQuery = {}): Paged<HistoryBid> {
    const path = [id];
    return paged(query, (query) => this.http.json('GET /auctions/:id/bids', { path, query }));
  }

  /** With replaced ones too: a bidder's own, or for auditors those of closed rounds. */
  submissions(id: string, query: HistoryQuery = {}): Paged<AcceptedSubmission> {
    return paged(query, (query) =>
      this.http.json('GET /auctions/:id/submissions', { path: [id], query }),
    );
  }

  refusals(id: string, query: Omit<HistoryQuery, 'product'> = {}): Paged<RefusedSubmission> {
    const path = [id];
    return paged(query, (query) => this.http.json('GET /auctions/:id/refusals', { path, query }));
  }

  /** What operators and the round clock did. */
  acts(id: string, query: PartOf<'GET /auctions/:id/acts', 'query'> = {}): Paged<ActListing> {
    const path = [id];
    return paged(query, (query) => this.http.json('GET /auctions/:id/acts', { path, query }));
  }

  /** The price paths of at most 50 products. */
  async prices(id: string, products: number[]): Promise<PricePath[]> {
    const query = { products: products.join(',') };
    return (await this.http.json('GET /auctions/:id/prices', { path: [id], query })).paths;
  }

  /** Oldest first. */
  checkpoints(id: string, query: PageQuery = {}): Paged<Checkpoint> {
    return paged(query, (query) =>
      this.http.json('GET /auctions/:id/checkpoints', { path: [id], query }),
    );
  }

  /** It is signed once the auction is over and its last equilibrium check is stored. */
  waitForFinalCheckpoint(id: string, { signal }: WaitOptions = {}): Promise<Checkpoint> {
    let after: string | undefined;
    return poll(async () => {
      let page = await this.checkpoints(id, { after });
      while (page.next !== null) page = await this.checkpoints(id, { after: (after = page.next) });
      return page.items.find((checkpoint) => checkpoint.isFinal);
    }, signal);
  }

  /** Awards, payments and withdrawal charges, once the auction has ended. */
  outcome(id: string): Promise<Outcome> {
    return this.http.json('GET /auctions/:id/outcome', { path: [id] });
  }

  /** The check of `round`, or of the last closed one. It may still be pending. */
  equilibrium(id: string, query: { round?: number } = {}): Promise<Equilibrium | Pending> {
    return this.http.json('GET /auctions/:id/equilibrium', { path: [id], query });
  }

  /** @example const { verdict } = await client.history.waitForEquilibrium(id); */
  waitForEquilibrium(
    id: string,
    { round, signal }: WaitOptions & { round?: number } = {},
  ): Promise<Equilibrium> {
    return poll(async () => {
      const check = await this.equilibrium(id, { round });
      if ('verdict' in check) return check;
      // Stay with this round, or a fast auction would keep the answer out of reach.
      round = check.round;
      return undefined;
    }, signal);
  }

  /** Whether each bidder's choices fit one fixed valuation, and its jump bids. */
  review(id: string): Promise<BiddingReview> {
    return this.http.json('GET /auctions/:id/review', { path: [id] });
  }

  /**
   * The whole record, as JSON Lines for `headroom verify`. For auditors.
   *
   * @example await writeFile('record.jsonl', (await client.history.export(id)).body);
   */
  export(id: string): Promise<Response> {
    return this.http.download('GET /auctions/:id/export', { path: [id] });
  }

  /** @example const text = await (await client.history.csv(id, 'awards')).text(); */
  csv(
    id: string,
    table: HistoryTable | ProjectHistoryTable,
    query: PartOf<'GET /auctions/:id/csv/:table', 'query'> = {},
  ): Promise<Response> {
    return this.http.download('GET /auctions/:id/csv/:table', { path: [id, table], query });
  }

  /** The server's own run of `headroom verify`, which is no substitute for one's own. */
  verification(id: string): Promise<Verification> {
    return this.http.json('GET /auctions/:id/verification', { path: [id] });
  }
}
