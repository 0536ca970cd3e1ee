import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { TOKEN_REVOKED, Tokens } from '../../access/tokens';
import { Refusal } from '../../../core/common/refusal';
import { Signals } from '../../../platform/database/signals';
import { Metrics } from '../../../platform/monitoring/metrics';
import { Settings } from '../../../platform/settings/settings';
import { BackgroundJob } from '../../../platform/scheduling/background-job';
import { Attendance } from './attendance';
import { Connection, type AuctionSocket } from './connection';
import { Rooms } from './rooms';

const MAX_SOCKETS_A_TOKEN = 100;
const REVOCATION_POLL_MS = 2_000;

/** This server's sockets, by token, so that a revoked one can be cut off. */
@Injectable()
export class Connections implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly byToken = new Map<string, Set<Connection>>();
  private readonly revocations = new BackgroundJob(Connections.name, REVOCATION_POLL_MS, () =>
    this.cutRevoked(),
  );
  private count = 0;

  constructor(
    private readonly settings: Settings,
    private readonly tokens: Tokens,
    private readonly attendance: Attendance,
    private readonly rooms: Rooms,
    private readonly signals: Signals,
    private readonly metrics: Metrics,
  ) {}

  onApplicationBootstrap(): void {
    this.signals.on(TOKEN_REVOKED, () => this.revocations.wake());
    this.revocations.start();
  }

  async onModuleDestroy(): Promise<void> {
    await this.revocations.stop();
  }

  get all(): Connection[] {
    return [...this.byToken.values()].flatMap((connections) => [...connections]);
  }

  assertRoomFor(tokenSha256: string): void {
    if (this.count >= this.settings.maxConnections) {
      throw new Refusal('unavailable', `This server is at its limit of ${this.count} connections`);
    }
    if ((this.byToken.get(tokenSha256)?.size ?? 0) < MAX_SOCKETS_A_TOKEN) return;
    throw new Refusal(
      'rate-limited',
      `A token may hold ${MAX_SOCKETS_A_TOKEN} connections: close one first`,
    );
  }

  add(socket: AuctionSocket): Connection {
    const connection = new Connection(socket);
    const { tokenSha256, party } = connection;
    const ofToken = this.byToken.get(tokenSha256) ?? new Set();
    this.byToken.set(tokenSha256, ofToken.add(connection));
    this.metrics.sockets.set(++this.count);
    const depart =
      party.number === null ? null : this.attendance.arrive(party.auctionId!, party.number);
    socket.on('disconnect', () => {
      ofToken.delete(connection);
      if (ofToken.size === 0) this.byToken.delete(tokenSha256);
      this.metrics.sockets.set(--this.count);
      this.rooms.leaveAll(connection);
      depart?.();
    });
    return connection;
  }

  private async cutRevoked(): Promise<void> {
    if (this.byToken.size === 0) return;
    const linkId = ({ party }: Connection) => party.link!.id;
    const revoked = await this.tokens.revokedAmong(this.all.map(linkId));
    for (const connection of this.all) {
      if (revoked.has(linkId(connection))) connection.socket.disconnect(true);
    }
  }
}
