import type { AwardInput, Grid, GridDetails, PageQuery, RegisteredAward } from '../../wire';
import { paged, type Paged } from './paged';
import type { PartOf, Transport } from './transport';

/**
 * Grids, and the register of each one's awards. For operators.
 *
 * @example
 * const grid = await client.grids.create('Northern system');
 * const network = await client.networks.upload(file, { gridId: grid.id });
 */
export class GridsApi {
  constructor(private readonly http: Transport) {}

  create(name: string): Promise<Grid> {
    return this.http.json('POST /grids', { body: { name } });
  }

  /** Newest first. */
  list(query: PageQuery = {}): Paged<Grid> {
    return paged(query, (query) => this.http.json('GET /grids', { query }));
  }

  get(gridId: string): Promise<GridDetails> {
    return this.http.json('GET /grids/:id', { path: [gridId] });
  }

  rename(gridId: string, name: string): Promise<GridDetails> {
    return this.http.json('PATCH /grids/:id', { path: [gridId], body: { name } });
  }

  /** Puts a network that has no grid into one, for good, with the awards of its finished auctions. */
  addNetwork(gridId: string, networkId: string): Promise<GridDetails> {
    return this.http.json('POST /grids/:id/networks', { path: [gridId], body: { networkId } });
  }

  /** Oldest first. */
  awards(
    gridId: string,
    query: PartOf<'GET /grids/:id/awards', 'query'> = {},
  ): Paged<RegisteredAward> {
    const path = [gridId];
    return paged(query, (query) => this.http.json('GET /grids/:id/awards', { path, query }));
  }

  awardsCsv(gridId: string): Promise<Response> {
    return this.http.download('GET /grids/:id/awards.csv', { path: [gridId] });
  }

  /** Enters connections that were agreed elsewhere: all of them, or none. */
  async enterAwards(
    gridId: string,
    awards: AwardInput[],
    reason: string,
  ): Promise<RegisteredAward[]> {
    const call = { path: [gridId], body: { awards, reason } };
    return (await this.http.json('POST /grids/:id/awards', call)).awards;
  }

  confirm(awardId: string, body: { reason: string }): Promise<RegisteredAward> {
    return this.http.json('POST /awards/:id/confirm', { path: [awardId], body });
  }

  /** `from` is the day from which the network files' own load includes the award. */
  putInService(awardId: string, body: { from: string; reason: string }): Promise<RegisteredAward> {
    return this.http.json('POST /awards/:id/in-service', { path: [awardId], body });
  }

  /** Later studies offer its capacity again. It cannot be undone. */
  lapse(awardId: string, body: { reason: string }): Promise<RegisteredAward> {
    return this.http.json('POST /awards/:id/lapse', { path: [awardId], body });
  }
}
