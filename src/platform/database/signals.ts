import { Logger } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import type { EntityManager } from 'typeorm';
import { CommitHealth } from './commit-health';
import { unreachable } from './connection';
import { isDatabaseAway } from './database-errors';
import { endEarlierConnections, takePresence, tryCommit, tryCommitWithRoom } from './presence';
import { sql } from './sql';
import { WatchedConnection } from './watched-connection';

const CHANNEL = 'headroom';
const RECONNECT_PAUSE_MS = 250;

type Handler<Args extends unknown[]> = (...args: Args) => unknown;

/**
 * How servers wake one another: PostgreSQL's NOTIFY, heard on one connection that mends itself. A
 * signal only says "look again". It can be missed, so the facts are always read from the tables.
 *
 * The same connection shows that this server is up. It is given up while commits fail, so that a
 * database that answers but cannot write is an outage like any other.
 */
export class Signals {
  readonly commits = new CommitHealth();
  /** How often the connection has been lost. */
  absenceCount = 0;
  private readonly logger = new Logger(Signals.name);
  private readonly name = `headroom signals ${randomUUID()}`;
  private readonly topicHandlers = new Map<string, Handler<[string]>[]>();
  private readonly connectedHandlers: Handler<[]>[] = [];
  private connection: WatchedConnection | null = null;
  private presentOn: WatchedConnection | null = null;
  private wantsPresence = false;
  private isClosed = false;
  private retry?: NodeJS.Timeout;

  /** `severPool` is called when the server's other connections are of no more use. */
  constructor(
    private readonly url: string,
    private readonly severPool: () => void,
  ) {
    this.commits.onFailure(() => this.connection?.drop());
  }

  get isConnected(): boolean {
    return this.connection !== null;
  }

  /** Whether this server counts as up, in which case `service_uptime` is current. */
  get isPresent(): boolean {
    return this.isConnected && this.presentOn === this.connection && !this.commits.isFailing;
  }

  /** Hears a topic from every server, this one included. */
  on(topic: string, handler: Handler<[payload: string]>): void {
    this.topicHandlers.set(topic, [...(this.topicHandlers.get(topic) ?? []), handler]);
  }

  /** Called at the first connection and after every gap, in which signals may have been missed. */
  onConnected(handler: Handler<[]>): void {
    this.connectedHandlers.push(handler);
    if (this.isConnected) void this.call(handler);
  }

  /** Goes out when the manager's transaction commits, and not at all if it rolls back. */
  async send(manager: EntityManager, topic: string, payload: string): Promise<void> {
    await sql(manager, `SELECT pg_notify('${CHANNEL}', :message)`, {
      message: `${topic} ${payload}`,
    });
  }

  async start(): Promise<void> {
    await this.connect().catch((error: unknown) => {
      throw unreachable(this.url, error);
    });
  }

  /** From now on this server counts as up whenever it is connected. */
  async markPresent(): Promise<void> {
    this.wantsPresence = true;
    const { connection } = this;
    if (connection) await this.takeUp(connection).catch(() => connection.drop());
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.retry);
    await this.connection?.close();
  }

  private async connect(): Promise<void> {
    const connection = await WatchedConnection.open(this.url, this.name, () => {
      this.commits.noteStall();
      this.severPool();
    });
    try {
      connection.client.on('notification', ({ payload = '' }) => this.dispatch(payload));
      await connection.use((client) => client.query(`LISTEN ${CHANNEL}`));
      await this.takeUp(connection);
    } catch (error) {
      this.commits.noteError(error);
      connection.drop();
      throw error;
    }
    if (this.isClosed) return connection.close();
    this.connection = connection;
    void connection.ended.then(() => {
      this.connection = null;
      this.absenceCount += 1;
      if (!this.isClosed) this.logger.warn('The database is away');
      this.reconnectSoon();
    });
    for (const handler of this.connectedHandlers) void this.call(handler);
  }

  private reconnectSoon(): void {
    if (this.isClosed) return;
    this.retry = setTimeout(() => {
      if (!this.commits.isQuiet) return this.reconnectSoon();
      this.connect().then(
        () => this.logger.log('The database is back'),
        (error: unknown) => {
          this.logger.debug('The database is still away', error);
          this.reconnectSoon();
        },
      );
    }, RECONNECT_PAUSE_MS);
  }

  /** Ends any spell of failed commits, and counts this server as up if it is to be. */
  private async takeUp(connection: WatchedConnection): Promise<void> {
    const { isFailing } = this.commits;
    await connection.use(endEarlierConnections);
    if (isFailing) await connection.use(tryCommitWithRoom);
    if (this.wantsPresence) {
      await connection.use((client) => takePresence(client, isFailing));
      this.presentOn = connection;
      connection.heartbeat = (client) =>
        tryCommit(client).catch((error: unknown) => {
          this.commits.noteError(error);
          throw error;
        });
    }
    if (!this.commits.isQuiet || this.commits.isFailing !== isFailing) {
      throw new Error('A commit has failed meanwhile');
    }
    // A session that began as read-only may stay so, or may lead to what is now a standby.
    if (this.commits.endSpell().includes('read-only')) this.severPool();
  }

  private dispatch(message: string): void {
    const [topic] = message.split(' ', 1);
    const payload = message.slice(topic.length + 1);
    for (const handler of this.topicHandlers.get(topic) ?? []) {
      void this.call(() => handler(payload));
    }
  }

  private async call(handler: Handler<[]>): Promise<void> {
    try {
      await handler();
    } catch (error) {
      this.logger[isDatabaseAway(error) ? 'debug' : 'error']('A signal was not handled', error);
    }
  }
}
