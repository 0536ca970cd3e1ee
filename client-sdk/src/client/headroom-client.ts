import type { Party, PublicKey, Routes } from '../wire';
import { Endpoint, type ClientOptions } from './endpoint';
import { HeadroomError, isTransient } from './error';
import { AccessApi } from './http/access';
import { AuctionsApi } from './http/auctions';
import { BidderApi } from './http/bidder';
import { NetworksApi, ProfilesApi, TablesApi } from './http/files';
import { HistoryApi } from './http/history';
import { StudiesApi } from './http/studies';
import { Transport } from './http/transport';
import { Keyring } from './keyring';
import { connect } from './live/connection';
import { AuctionSession } from './live/session';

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
  readonly networks: NetworksApi;
  readonly profiles: ProfilesApi;
  readonly tables: TablesApi;
  readonly studies: StudiesApi;
  readonly auctions: AuctionsApi;
  readonly bidder: BidderApi;
  readonly history: HistoryApi;
  private readonly endpoint: Endpoint;
  private readonly http: Transport;

  constructor(options: ClientOptions) {
    this.endpoint = new Endpoint(options);
    this.http = new Transport(this.endpoint);
    this.access = new AccessApi(this.http);
    this.networks = new NetworksApi(this.http);
    this.profiles = new ProfilesApi(this.http);
    this.tables = new TablesApi(this.http);
    this.studies = new StudiesApi(this.http);
    this.auctions = new AuctionsApi(this.http);
    this.bidder = new BidderApi(this.http);
    this.history = new HistoryApi(this.http);
  }

  /** The party that the token belongs to. */
  me(): Promise<Party> {
    return this.http.json('GET /me');
  }

  /** The public keys that receipts and checkpoints are, or once were, signed with. */
  keys(): Promise<Routes['GET /keys']['answer']> {
    return this.http.json('GET /keys');
  }

  /** Follows an auction live. A bidder or an auditor may leave the id out. */
  async join(
    auctionId?: string,
    { after, trustedKeys, signal }: JoinOptions = {},
  ): Promise<AuctionSession> {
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
