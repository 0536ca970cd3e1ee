import type { Invitation, PageQuery, Party, Reasoned } from '../../wire';
import { paged, type Paged } from './paged';
import type { Transport } from './transport';

/** Operators and tokens. For operators. */
export class AccessApi {
  constructor(private readonly http: Transport) {}

  addOperator(name: string): Promise<Invitation> {
    return this.http.json('POST /operators', { body: { name } });
  }

  operators(query: PageQuery = {}): Paged<Party> {
    return paged(query, (query) => this.http.json('GET /operators', { query }));
  }

  /** Revokes a party's token, and cuts its connections. */
  revoke(partyId: string, body: Reasoned = {}): Promise<Party> {
    return this.http.json('POST /parties/:id/revoke', { path: [partyId], body });
  }

  /** Replaces a party's token with a new one. */
  reissue(partyId: string, body: Reasoned = {}): Promise<Invitation> {
    return this.http.json('POST /parties/:id/reissue', { path: [partyId], body });
  }
}
