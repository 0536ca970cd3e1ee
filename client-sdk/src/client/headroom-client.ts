import type { Party, ProjectFormat, PublicKey, Routes } from '../wire';
import { Endpoint, type ClientOptions } from './endpoint';
import { hasCode, HeadroomError, isTransient } from './error';
import { AccessApi } from './http/access';
import { AuctionsApi } from './http/auctions';
import { BidderApi } from './http/bidder';
import { ListsApi, NetworksApi, ProfilesApi, TablesApi } from './http/files';
import { GridsApi } from './http/grids';
import { HistoryApi } from './http/history';
import { PapersApi } from './http/papers';
import { ProjectsApi } from './http/projects';
import { MapsApi, StudiesApi } from './http/studies';
import { Transport } from './http/transport';
import { Keyring } from './keyring';
import { connect } from './live/connection';
import { AuctionSession, isProjectSession, type AnySession } from './live/session';
import { newToken } from './new-token';

export interface JoinOptions {
  /** Deliver the events after this sequence number too; 0 gives all of them. */
  after?: number;
  /** Accept only signatures by these keys, in place of the keys that the server lists. */
  trustedKeys?: PublicKey[];
  /** Gives up joining or, later, closes the session. */
  signal?: AbortSignal;
}

/**
 * A Headroom server, as one operator, bidder or auditor sees it.
 *
 * @example
 * const client = new HeadroomClient({ url: 'http://127.0.0.1:3000', token });
 * const { auctionId } = await client.me();
 * for await (const round of client.history.rounds(auctionId)) console.log(round.standing);
 */
export class HeadroomClient {
  readonly access: AccessApi;
  readonly grids: GridsApi;
  readonly networks: NetworksApi;
  readonly profiles: ProfilesApi;
  readonly lists: ListsApi;
  readonly tables: TablesApi;
  readonly studies: StudiesApi;
  readonly maps: MapsApi;
  readonly auctions: AuctionsApi;
  readonly bidder: BidderApi;
  readonly history: HistoryApi;
  readonly papers: PapersApi;
  readonly projects: ProjectsApi;
  private readonly endpoint: Endpoint;
  private readonly http: Transport;

  constructor(options: ClientOptions) {
    this.endpoint = new Endpoint(options);
    this.http = new Transport(this.endpoint);
    this.access = new AccessApi(this.http);
    this.grids = new GridsApi(this.http);
    this.networks = new NetworksApi(this.http);
    this.profiles = new ProfilesApi(this.http);
    this.lists = new ListsApi(this.http);
    this.tables = new TablesApi(this.http);
    this.studies = new StudiesApi(this.http);
    this.maps = new MapsApi(this.http);
    this.auctions = new AuctionsApi(this.http);
    this.bidder = new BidderApi(this.http);
    this.history = new HistoryApi(this.http);
    this.papers = new PapersApi(this.http);
    this.projects = new ProjectsApi(this.http);
  }

  /** The party that the token belongs to. */
  me(): Promise<Party> {
    return this.http.json('GET /me');
  }

  /**
   * Swaps the token for one that no operator has seen, and returns it. Every other token of the
   * party stops working; this client and its sessions carry on with the new one. To be safe from a
   * crash, make the token and store it first. Claiming it again then changes nothing.
   *
   * @example
   * const token = newToken();
   * await writeFile('token', token, { mode: 0o600 });
   * await client.claim(token);
   */
  claim(token = newToken()): Promise<string> {
    const claimed = this.endpoint.claiming.then(() => this.swapToken(token));
    this.endpoint.claiming = claimed.catch(() => {});
    return claimed;
  }

  private async swapToken(token: string): Promise<string> {
    const { endpoint, http } = this;
    try {
      await http.json('POST /me/claim', { body: { token }, token: endpoint.token });
    } catch (error) {
      // If an earlier try worked and its answer was lost, the old token is refused by now.
      if (!hasCode(error, 'unauthenticated')) throw error;
      await http.json('GET /me', { token });
    }
    return (endpoint.token = token);
  }

  /** The public keys that receipts and checkpoints are, or once were, signed with. */
  keys(): Promise<Routes['GET /keys']['answer']> {
    return this.http.json('GET /keys');
  }

  /** Follows an auction of products live. A bidder or an auditor may leave the id out. */
  join(auctionId?: string, options?: JoinOptions): Promise<AuctionSession> {
    return this.joinAny(auctionId, options) as Promise<AuctionSession>;
  }

  /** The same for a project auction. */
  async joinProjects(
    auctionId?: string,
    options?: JoinOptions,
  ): Promise<AuctionSession<ProjectFormat>> {
    const session = await this.joinAny(auctionId, options);
    if (isProjectSession(session)) return session;
    session.close();
    throw new HeadroomError('wrong-state', 'This auction sells products: use join');
  }

  /** The same for an auction in either format. `isProjectSession` tells which. */
  async joinAny(
    auctionId?: string,
    { after, trustedKeys, signal }: JoinOptions = {},
  ): Promise<AnySession> {
    const id = auctionId ?? (await this.me()).auctionId;
    if (id === null)
      throw new HeadroomError('invalid', 'An operator must name the auction to join');
    const keyring = new Keyring(async () => trustedKeys ?? (await this.keys()).keys);
    await keyring.load();

    const { endpoint, auctions, history } = this;
    const giveUpAt = Date.now() + endpoint.retryForMs;
    const shouldRetry = (error: unknown) => isTransient(error) && Date.now() < giveUpAt;
    const joined = await connect(endpoint, { auctionId: id, after }, shouldRetry, signal);
    const session = new AuctionSession({ endpoint, keyring, auctions, history }, joined, after);
    if (signal) closeOnAbort(session, signal);
    return session;
  }
}

function closeOnAbort(session: AuctionSession, signal: AbortSignal): void {
  const close = () => session.close();
  signal.addEventListener('abort', close);
  session.on('connection', (state) => {
    if (state === 'closed') signal.removeEventListener('abort', close);
  });
  if (signal.aborted) close();
}
