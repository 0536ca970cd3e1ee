import { Client } from 'pg';
import { connectionConfig } from './connection';
import { assertOwnSession, prepareSession } from './session';

const TICK_MS = 1_000;
/** Counted in ticks, not by the clock, so that a stall of our own is not blamed on the link. */
const SILENT_TICKS_ALLOWED = 5;
/** How long the database waits for a frozen or cut-off server before it lets go of its locks. */
const IDLE_SESSION_TIMEOUT = '20s';

/** A connection that ends when the link dies, even if nothing says so. Each end watches the other. */
export class WatchedConnection {
  readonly ended: Promise<void>;
  /** Runs every second. The connection ends if it fails or is not answered. */
  heartbeat = (client: Client): Promise<unknown> => client.query('SELECT');
  private work: Promise<unknown> = Promise.resolve();
  private unanswered = 0;
  private silentTicks = 0;

  private constructor(
    readonly client: Client,
    private readonly onSilence: () => void,
  ) {
    const ticker = setInterval(() => this.tick(), TICK_MS);
    this.ended = new Promise<void>((resolve) => client.once('end', resolve)).then(() =>
      clearInterval(ticker),
    );
    client.on('error', () => this.drop());
  }

  static async open(url: string, name: string, onSilence: () => void): Promise<WatchedConnection> {
    const client = new Client(connectionConfig(url));
    const connection = new WatchedConnection(client, onSilence);
    try {
      await connection.use(() => client.connect());
      await connection.use(() => assertOwnSession(client, url));
      const settings = { application_name: name, idle_session_timeout: IDLE_SESSION_TIMEOUT };
      await connection.use(() => prepareSession(client, settings));
      return connection;
    } catch (error) {
      connection.drop();
      throw error;
    }
  }

  /** Runs queries after those asked for earlier, and under the same watch. */
  use<Result>(queries: (client: Client) => Promise<Result>): Promise<Result> {
    this.unanswered++;
    const result = this.work.then(() => queries(this.client));
    const settle = () => {
      this.unanswered--;
      this.silentTicks = 0;
    };
    this.work = result.then(settle, settle);
    return result;
  }

  drop(): void {
    this.client.connection.stream.destroy();
  }

  async close(): Promise<void> {
    await this.use((client) => client.end());
    await this.ended;
  }

  private tick(): void {
    if (this.unanswered === 0) {
      this.use(this.heartbeat).catch(() => this.drop());
    } else if (++this.silentTicks >= SILENT_TICKS_ALLOWED) {
      this.drop();
      this.onSilence();
    }
  }
}
