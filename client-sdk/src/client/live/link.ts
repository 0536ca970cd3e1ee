import type { Socket } from 'socket.io-client';
import type {
  AcceptedSubmission,
  AnyAnswer,
  Ack,
  AnyBidMessage,
  ErrorDetail,
  JoinMessage,
  AnySnapshot,
} from '../../wire';
import { HeadroomError } from '../error';
import { waitFor } from '../waiting';

/** Silence for this long means that the connection is dead, whatever TCP believes. */
const SILENCE_MS = 10_000;
/** The server hangs up on more than 1 MiB, and that would look like a reason to send it again. */
const MAX_MESSAGE_BYTES = 1_000_000;

export type MessageHandler = (name: string, payload: unknown) => void;

/**
 * One socket, which is never reopened. socket.io's own reconnection would replay old messages, stay
 * with a dead server, and give up on a handshake that was refused only for the moment.
 */
export class Link {
  /** Resolves when the socket is gone, for whatever reason. */
  readonly lost: Promise<void>;
  private readonly ending = new AbortController();
  private handler: MessageHandler | null = null;
  private readonly held: Parameters<MessageHandler>[] = [];

  static async to(url: string, token: string): Promise<Link> {
    // Loaded on first use: it takes a tenth of a second, and most programs never join.
    const { io } = await import('socket.io-client');
    const { origin, pathname } = new URL(`${url}/socket.io`);
    const socket = io(origin, {
      path: pathname,
      auth: { token },
      // Long polling would need sticky sessions in front of several servers.
      transports: ['websocket'],
      forceNew: true,
      reconnection: false,
      timeout: SILENCE_MS,
    });
    return new Link(url, token, socket);
  }

  private constructor(
    readonly url: string,
    readonly token: string,
    private readonly socket: Socket,
  ) {
    this.lost = new Promise((resolve) => (this.ending.signal.onabort = () => resolve()));
    this.socket.on('disconnect', () => this.drop());
    this.socket.on('connect_error', (cause: Error & { data?: ErrorDetail }) => {
      this.drop(cause.data?.code ? refusal(cause.data) : this.unreachable(cause));
    });
    this.socket.onAny((name: string, payload: unknown) => {
      if (this.handler) this.handler(name, payload);
      else this.held.push([name, payload]);
    });
  }

  get isLost(): boolean {
    return this.ending.signal.aborted;
  }

  /** Resolves once the server has accepted the token. */
  open(): Promise<void> {
    return this.expect((resolve) => this.socket.once('connect', resolve));
  }

  async join(message: JoinMessage): Promise<AnySnapshot> {
    return (await this.ask<{ snapshot: AnySnapshot }>('join', message)).snapshot;
  }

  async bid(message: AnyBidMessage): Promise<AcceptedSubmission<AnyAnswer>> {
    const { receipt, answer, salt, source } = await this.ask<AcceptedSubmission<AnyAnswer>>(
      'bid',
      message,
    );
    return { receipt, answer, salt, source };
  }

  /** Messages are held until this is called, so that none overtakes the answer to `join`. */
  listen(handler: MessageHandler): void {
    for (const message of this.held.splice(0)) if (!this.isLost) handler(...message);
    if (!this.isLost) this.handler = handler;
  }

  drop(reason: Error = this.unreachable()): void {
    if (this.isLost) return;
    this.handler = null;
    this.ending.abort(reason);
    this.socket.disconnect();
  }

  private async ask<Result>(name: string, message: object): Promise<Result> {
    if (new TextEncoder().encode(JSON.stringify(message)).length > MAX_MESSAGE_BYTES) {
      throw new HeadroomError('too-large', `A message may hold ${MAX_MESSAGE_BYTES} bytes`);
    }
    const reply = await this.expect<Ack<Result>>((ack) => this.socket.emit(name, message, ack));
    if (!reply.ok) throw refusal(reply.error);
    return reply;
  }

  private expect<Reply>(send: (onReply: (reply: Reply) => void) => void): Promise<Reply> {
    return waitFor<Reply>((onReply) => {
      send(onReply);
      const timer = setTimeout(() => this.drop(), SILENCE_MS);
      return () => clearTimeout(timer);
    }, this.ending.signal);
  }

  private unreachable(cause?: Error): HeadroomError {
    return new HeadroomError('unreachable', `No answer from ${this.url}`, { cause });
  }
}

function refusal({ code, message }: ErrorDetail): HeadroomError {
  return new HeadroomError(code, message);
}
