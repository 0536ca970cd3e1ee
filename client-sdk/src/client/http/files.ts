import type {
  Answer,
  BidderInput,
  BusInfo,
  BusMw,
  PageQuery,
  ProfileInspection,
  ProfileInspectionInput,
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
  upload(file: Upload): Promise<StoredNetwork> {
    return this.http.json('POST /networks', { file });
  }

  /** Newest first. */
  list(query: PageQuery = {}): Paged<StoredNetwork> {
    return paged(query, (query) => this.http.json('GET /networks', { query }));
  }

  get(networkId: string): Promise<StoredNetwork> {
    return this.http.json('GET /networks/:id', { path: [networkId] });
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
  list(query: PageQuery = {}): Paged<StoredProfile> {
    return paged(query, (query) => this.http.json('GET /profiles', { query }));
  }

  /**
   * The span, step, gaps and columns. With a network, also each column's place and what a study would refuse.
   * @example await client.profiles.inspect(id, { networkId, profileColumns: { COAST: 'area 1' } })
   */
  inspect(profileId: string, body: ProfileInspectionInput = {}): Promise<ProfileInspection> {
    return this.http.json('POST /profiles/:id/inspect', { path: [profileId], body });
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

  async bidders(file: Upload): Promise<BidderInput[]> {
    return (await this.http.json('POST /tables/bidders', { file })).bidders;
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
