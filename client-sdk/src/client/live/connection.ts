import type {
  AcceptedSubmission,
  AnyAnswer,
  AnyBidMessage,
  JoinMessage,
  AnySnapshot,
} from '../../wire';
import type { Endpoint } from '../endpoint';
import { hasCode, HeadroomError, isTransient } from '../error';
import { backoffMs, retry, sleep, waitFor } from '../waiting';
import { Emitter } from './emitter';
import { Link, type MessageHandler } from './link';

const MAX_SERVER_FAULTS = 5;

export type ConnectionState = 'connected' | 'reconnecting' | 'closed';

export interface Joined {
  link: Link;
  snapshot: AnySnapshot;
  /** The server's clock minus ours, good to half of the round trip. */
  clockOffsetMs: number;
}

interface Subscriber {
  joinMessage(): JoinMessage;
  onRejoined(joined: Joined): void;
  onMessage: MessageHandler;
}

/** Joins on any of the servers, and goes on trying for as long as `shouldRetry` says. */
export function connect(
  endpoint: Endpoint,
  message: JoinMessage,
  shouldRetry: (error: unknown) => boolean,
  signal?: AbortSignal,
): Promise<Joined> {
  return retry(() => connectOnce(endpoint, message, signal), shouldRetry, signal);
}

async function connectOnce(
  endpoint: Endpoint,
  message: JoinMessage,
  signal?: AbortSignal,
): Promise<Joined> {
  await endpoint.claiming;
  const link = await Link.to(endpoint.url, endpoint.token);
  const abort = () => link.drop(signal?.reason as Error);
  signal?.addEventListener('abort', abort);
  try {
    signal?.throwIfAborted();
    await link.open();
    const sentAtMs = Date.now();
    const snapshot = await link.join(message);
    const clockOffsetMs = Date.parse(snapshot.serverTime) - (sentAtMs + Date.now()) / 2;
    return { link, snapshot, clockOffsetMs };
  } catch (error) {
    link.drop();
    endpoint.moveOnFrom(link.url);
    throw error;
  } finally {
    signal?.removeEventListener('abort', abort);
  }
}

/** Keeps one joined socket up, until it is closed or the server refuses the party for good. */
export class Connection extends Emitter<{ state: ConnectionState }> {
  state: ConnectionState = 'connected';
  private readonly closing = new AbortController();

  constructor(
    private readonly endpoint: Endpoint,
    private link: Link,
    private readonly subscriber: Subscriber,
  ) {
    super();
    this.keepUp().catch((error: Error) => this.close(error));
  }

  /** Aborts, with the reason, when the connection is closed. */
  get signal(): AbortSignal {
    return this.closing.signal;
  }

  /** Sends the message again and again, until the server has accepted or truly refused it. */
  bid(message: AnyBidMessage): Promise<AcceptedSubmission<AnyAnswer>> {
    const attempt = async () => {
      while (this.link.isLost) await waitFor((report) => this.on('state', report), this.signal);
      const { link, endpoint } = this;
      return link.bid(message).catch(async (error: unknown) => {
        if (!hasCode(error, 'unauthenticated')) throw error;
        // A socket outlives its token for a moment. After our own claim, the next one will serve.
        await endpoint.claiming;
        if (link.token === endpoint.token) throw error;
        link.drop();
        throw new HeadroomError('unreachable', 'The token was replaced', { cause: error });
      });
    };
    // After a fault in the server the bid may or may not be stored. Sending it again finds out.
    let serverFaults = 0;
    const shouldRetry = (error: unknown) =>
      isTransient(error) || (hasCode(error, 'internal') && ++serverFaults < MAX_SERVER_FAULTS);
    return retry(attempt, shouldRetry, this.signal);
  }

  reconnect(): void {
    this.link.drop();
  }

  close(reason: Error): void {
    if (this.signal.aborted) return;
    this.closing.abort(reason);
    this.link.drop(reason);
    this.enter('closed');
  }

  private async keepUp(): Promise<never> {
    // Whoever awaited the session adds its listeners before the first message is let through.
    await sleep(0, this.signal);
    for (;;) {
      this.link.listen(this.subscriber.onMessage);
      await this.link.lost;
      this.signal.throwIfAborted();
      this.endpoint.moveOnFrom(this.link.url);
      this.enter('reconnecting');
      await sleep(backoffMs(0), this.signal);

      const message = this.subscriber.joinMessage();
      const joined = await connect(this.endpoint, message, mayPass, this.signal);
      this.link = joined.link;
      if (this.signal.aborted) this.link.drop();
      this.signal.throwIfAborted();
      this.subscriber.onRejoined(joined);
      this.enter('connected');
    }
  }

  private enter(state: ConnectionState): void {
    if (this.state === 'closed') return;
    this.state = state;
    this.emit('state', state);
  }
}

/** A fault of the server's own is no reason for a bidder to leave the auction. */
function mayPass(error: unknown): boolean {
  return isTransient(error) || hasCode(error, 'internal');
}
