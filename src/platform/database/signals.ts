import { Logger } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import type { EntityManager } from 'typeorm';
import { unreachable } from './connection';
import { isDatabaseAway } from './database-errors';
import { takePresence } from './presence';
import { sql } from './sql';
import { WatchedConnection } from './watched-connection';

const CHANNEL = 'headroom';
const RECONNECT_PAUSE_MS = 250;

type Handler<Args extends unknown[]> = (...args: Args) => unknown;

/**
 * How servers wake one another: PostgreSQL's NOTIFY, heard on one connection that mends itself. A
 * signal only says "look again". It can be missed, so the facts are always read from the tables.
 */
export class Signals {
  private readonly logger = new Logger(Signals.name);
  private readonly name = `headroom signals ${randomUUID()}`;
  private readonly topicHandlers = new Map<string, Handler<[string]>[]>();
  private readonly connectedHandlers: Handler<[]>[] = [];
  private connection: WatchedConnection | null = null;
  private presentOn: WatchedConnection | null = null;
  private wantsPresence = false;
  private isClosed = false;
  private retry?: NodeJS.Timeout;

  /** `onSilence` is called when the database stops answering without hanging up. */
  constructor(
    private readonly url: string,
    private readonly onSilence: () => void,
  ) {}

  get isConnected(): boolean {
    return this.connection !== null;
  }

  /** Whether this server counts as up, in which case `service_uptime` is current. */
  get isPresent(): boolean {
    return this.isConnected && this.presentOn === this.connection;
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
    if (connection) await this.becomePresent(connection).catch(() => connection.drop());
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.retry);
    await this.connection?.close();
  }

  private async connect(): Promise<void> {
    const connection = await WatchedConnection.open(this.url, this.name, this.onSilence);
    try {
      connection.client.on('notification', ({ payload = '' }) => this.dispatch(payload));
      await connection.use((client) => client.query(`LISTEN ${CHANNEL}`));
      if (this.wantsPresence) await this.becomePresent(connection);
    } catch (error) {
      connection.drop();
      throw error;
    }
    if (this.isClosed) return connection.close();
    this.connection = connection;
    void connection.ended.then(() => {
      this.connection = null;
      if (!this.isClosed) this.logger.warn('The database is away');
      this.reconnectSoon();
    });
    for (const handler of this.connectedHandlers) void this.call(handler);
  }

  private reconnectSoon(): void {
    if (this.isClosed) return;
    this.retry = setTimeout(() => {
      this.connect().then(
        () => this.logger.log('The database is back'),
        (error: unknown) => {
          this.logger.debug('The database is still away', error);
          this.reconnectSoon();
        },
      );
    }, RECONNECT_PAUSE_MS);
  }

  private async becomePresent(connection: WatchedConnection): Promise<void> {
    await connection.use(takePresence);
    this.presentOn = connection;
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
