import type {
  AccessLink,
  AccessLogEntry,
  Claims,
  Invitation,
  PageQuery,
  Party,
  Reasoned,
} from '../../wire';
import { paged, type Paged } from './paged';
import type { Transport } from './transport';

/** Operators, tokens and the log of access. */
export class AccessApi {
  constructor(private readonly http: Transport) {}

  addOperator(name: string): Promise<Invitation> {
    return this.http.json('POST /operators', { body: { name } });
  }

  operators(query: PageQuery = {}): Paged<Party> {
    return paged(query, (query) => this.http.json('GET /operators', { query }));
  }

  /** Revokes a party's tokens, and cuts its connections. */
  revoke(partyId: string, body: Reasoned = {}): Promise<Party> {
    return this.http.json('POST /parties/:id/revoke', { path: [partyId], body });
  }

  /** Replaces a party's tokens with a new invitation. A bidder's reads nothing sealed from before. */
  reissue(partyId: string, body: Reasoned = {}): Promise<Invitation> {
    return this.http.json('POST /parties/:id/reissue', { path: [partyId], body });
  }

  /** One's own links that work, oldest first. */
  async links(): Promise<AccessLink[]> {
    return (await this.http.json('GET /me/links')).links;
  }

  /**
   * Adds a link with one's own powers, once the invitation has been claimed.
   *
   * @example const { token } = await client.access.addLink('Trading desk');
   */
  addLink(label: string): Promise<Invitation> {
    return this.http.json('POST /me/links', { body: { label } });
  }

  /** Stops another of one's own links from working, and gives those that are left. */
  async removeLink(linkId: string): Promise<AccessLink[]> {
    return (await this.http.json('POST /me/links/:id/remove', { path: [linkId] })).links;
  }

  /** Whose seat in an auction is unclaimed. */
  claims(auctionId: string): Promise<Claims> {
    return this.http.json('GET /auctions/:id/claims', { path: [auctionId] });
  }

  /** The log of access to an auction or, with null, of the operators' own. Newest first. */
  log(auctionId: string | null, query: PageQuery = {}): Paged<AccessLogEntry> {
    return paged(query, (query) =>
      auctionId === null
        ? this.http.json('GET /access-log', { query })
        : this.http.json('GET /auctions/:id/access-log', { path: [auctionId], query }),
    );
  }

  /** The same as JSON Lines, for `headroom verify-access`. */
  exportLog(auctionId: string | null): Promise<Response> {
    return auctionId === null
      ? this.http.download('GET /access-log/export', {})
      : this.http.download('GET /auctions/:id/access-log/export', { path: [auctionId] });
  }
}
