import type {
  Answer,
  AwardInput,
  BidderInput,
  BusInfo,
  BusMw,
  Commitment,
  Envelope,
  FiledQuery,
  FilingChange,
  ListInspection,
  ListInspectionInput,
  ProfileInspection,
  ProfileInspectionInput,
  StoredList,
  StoredNetwork,
  StoredProfile,
  Valuation,
} from '../../wire';
import { paged, type Paged } from './paged';
import type { PartOf, Transport, Upload } from './transport';

/** MATPOWER, PSS/E RAW and RAWX networks. For operators. */
export class NetworksApi {
  constructor(private readonly http: Transport) {}

  /** @example await client.networks.upload({ name: 'grid.m', bytes: await readFile('grid.m') }) */
  upload(file: Upload, query: { gridId?: string } = {}): Promise<StoredNetwork> {
    return this.http.json('POST /networks', { file, query });
  }

  /** Newest first. */
  list(query: FiledQuery = {}): Paged<StoredNetwork> {
    return paged(query, (query) => this.http.json('GET /networks', { query }));
  }

  get(networkId: string): Promise<StoredNetwork> {
    return this.http.json('GET /networks/:id', { path: [networkId] });
  }

  /** Renames or archives it. */
  update(networkId: string, change: FilingChange): Promise<StoredNetwork> {
    return this.http.json('PATCH /networks/:id', { path: [networkId], body: change });
  }

  /** Rejects with `wrong-state` if a study or a map uses it. */
  async delete(networkId: string): Promise<void> {
    await this.http.json('DELETE /networks/:id', { path: [networkId] });
  }

  /** `search` matches a bus's number or name. */
  buses(networkId: string, query: PartOf<'GET /networks/:id/buses', 'query'> = {}): Paged<BusInfo> {
    const path = [networkId];
    return paged(query, (query) => this.http.json('GET /networks/:id/buses', { path, query }));
  }
}

/** Load profiles. For operators. */
export class ProfilesApi {
  constructor(private readonly http: Transport) {}

  upload(file: Upload): Promise<StoredProfile> {
    return this.http.json('POST /profiles', { file });
  }

  /** Newest first. */
  list(query: FiledQuery = {}): Paged<StoredProfile> {
    return paged(query, (query) => this.http.json('GET /profiles', { query }));
  }

  get(profileId: string): Promise<StoredProfile> {
    return this.http.json('GET /profiles/:id', { path: [profileId] });
  }

  /** Renames or archives it. */
  update(profileId: string, change: FilingChange): Promise<StoredProfile> {
    return this.http.json('PATCH /profiles/:id', { path: [profileId], body: change });
  }

  /** Rejects with `wrong-state` if a study or a map uses it. */
  async delete(profileId: string): Promise<void> {
    await this.http.json('DELETE /profiles/:id', { path: [profileId] });
  }

  /**
   * The span, step, gaps and columns. With a network, also each column's place and what a study would refuse.
   * @example await client.profiles.inspect(id, { networkId, profileColumns: { COAST: 'area 1' } })
   */
  inspect(profileId: string, body: ProfileInspectionInput = {}): Promise<ProfileInspection> {
    return this.http.json('POST /profiles/:id/inspect', { path: [profileId], body });
  }
}

/**
 * PSS/E .con and .mon files. For operators.
 *
 * @example
 * const { id } = await client.lists.upload(file, { networkId });
 * const { notStudied } = await client.lists.inspect(id, { networkId });
 * await client.studies.create({ networkId, contingencyListId: id, spec });
 */
export class ListsApi {
  constructor(private readonly http: Transport) {}

  /** The list is checked against this network, and can then be used with any. */
  upload(file: Upload, query: PartOf<'POST /lists', 'query'>): Promise<StoredList> {
    return this.http.json('POST /lists', { file, query });
  }

  /** Newest first. */
  list(query: FiledQuery = {}): Paged<StoredList> {
    return paged(query, (query) => this.http.json('GET /lists', { query }));
  }

  get(listId: string): Promise<StoredList> {
    return this.http.json('GET /lists/:id', { path: [listId] });
  }

  /** Renames or archives it. */
  update(listId: string, change: FilingChange): Promise<StoredList> {
    return this.http.json('PATCH /lists/:id', { path: [listId], body: change });
  }

  /** Rejects with `wrong-state` if a study or a map uses it. */
  async delete(listId: string): Promise<void> {
    await this.http.json('DELETE /lists/:id', { path: [listId] });
  }

  /** What a study of this network would take from the list, and by line what it would not. */
  inspect(listId: string, body: ListInspectionInput): Promise<ListInspection> {
    return this.http.json('POST /lists/:id/inspect', { path: [listId], body });
  }
}

/** Has the server read a spreadsheet or CSV file. Nothing is stored. */
export class TablesApi {
  constructor(private readonly http: Transport) {}

  async requests(file: Upload): Promise<BusMw[]> {
    return (await this.http.json('POST /tables/requests', { file })).requests;
  }

  async withdrawalLimits(file: Upload): Promise<BusMw[]> {
    return (await this.http.json('POST /tables/withdrawal-limits', { file })).withdrawalLimits;
  }

  async commitments(file: Upload): Promise<Commitment[]> {
    return (await this.http.json('POST /tables/commitments', { file })).commitments;
  }

  /** Connections that were agreed elsewhere, for `grids.enterAwards`. */
  async awards(file: Upload): Promise<AwardInput[]> {
    return (await this.http.json('POST /tables/awards', { file })).awards;
  }

  async bidders(file: Upload): Promise<BidderInput[]> {
    return (await this.http.json('POST /tables/bidders', { file })).bidders;
  }

  /** From JSON, as `headroom study --envelope` writes it. */
  envelope(file: Upload): Promise<Envelope> {
    return this.http.json('POST /tables/envelope', { file });
  }

  /** Reads JSON too. `query` gives the class of a table that does not state it. */
  valuation(
    file: Upload,
    query: PartOf<'POST /tables/valuation', 'query'> = {},
  ): Promise<Valuation> {
    return this.http.json('POST /tables/valuation', { file, query });
  }

  bids(file: Upload): Promise<Answer> {
    return this.http.json('POST /tables/bids', { file });
  }
}
