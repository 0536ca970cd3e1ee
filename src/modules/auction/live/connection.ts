import type {
  ClientMessages,
  AnyFormat,
  ProjectFormat,
  Party,
  ServerMessages,
} from '@headroom/client-sdk';
import type { Server, Socket } from 'socket.io';
import type { Credential } from '../../access/authenticator';
import { RateLimit } from '../../access/rate-limit';

const MAX_UNSENT_BYTES = 16 * 2 ** 20;
const MAX_MESSAGES_OVER_LIMIT = 10_000;
const FLOOD_WINDOW_MS = 10_000;
/** A packet's cost in memory beyond its text. */
const PACKET_OVERHEAD_BYTES = 200;

type SentMessages = ServerMessages<AnyFormat> &
  Pick<ServerMessages<ProjectFormat>, 'round:closing'>;

export type AuctionServer = Server<ClientMessages, SentMessages, never, Credential>;
export type AuctionSocket = Socket<ClientMessages, SentMessages, never, Credential>;

const messagesOverLimit = new RateLimit(MAX_MESSAGES_OVER_LIMIT, FLOOD_WINDOW_MS);

/** One party's socket. A client that stalls or floods is dropped, and may come back and catch up. */
export class Connection {
  /** The latest of its bidder's submissions that this client is known to have. */
  knownOrdinal = 0;
  /** While a bid awaits its receipt, a notice of that same bid would be one too many. */
  bidsInHand = 0;
  private unsentBytes = 0;
  private awaitingFlush: (() => void)[] = [];

  constructor(readonly socket: AuctionSocket) {
    socket.conn.on('packetCreate', ({ data = '' }: { data?: string }) => {
      if (this.unsentBytes > MAX_UNSENT_BYTES) setImmediate(() => this.drop());
      this.unsentBytes += data.length + PACKET_OVERHEAD_BYTES;
    });
    socket.conn.on('flush', () => this.noteFlush());
    socket.on('disconnect', () => this.noteFlush());
  }

  get party(): Party {
    return this.socket.data.party;
  }

  get tokenSha256(): string {
    return this.socket.data.tokenSha256;
  }

  /** Like `socket.emit`, for a body that is JSON already. 2 is the protocol's mark of an event. */
  emitJson(name: keyof SentMessages, json: string): void {
    if (this.socket.connected) this.socket.conn.write(`2["${name}",${json}]`);
  }

  noteOrdinal(ordinal: number): void {
    this.knownOrdinal = Math.max(this.knownOrdinal, ordinal);
  }

  noteMessageOverLimit(): void {
    if (!messagesOverLimit.take(this.tokenSha256)) this.drop();
  }

  /** Resolves when all that was sent has been handed to the network, or the client has gone. */
  async flushed(): Promise<void> {
    if (this.unsentBytes === 0 || !this.socket.connected) return;
    await new Promise<void>((resolve) => this.awaitingFlush.push(resolve));
  }

  /** To the client this is a lost link, so it reconnects. */
  drop(): void {
    this.socket.conn.close(true);
  }

  private noteFlush(): void {
    this.unsentBytes = 0;
    for (const resolve of this.awaitingFlush.splice(0)) resolve();
  }
}
