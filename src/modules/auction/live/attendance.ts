import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { DataSource, type EntityManager } from 'typeorm';
import { Signals } from '../../../platform/database/signals';
import type { AuctionState } from '../../../core/market';
import { BackgroundJob } from '../../../platform/scheduling/background-job';
import { AUCTION_CHANGED } from '../store/ledger';

const PUBLISH_MS = 250;
const HEARTBEAT_MS = 5_000;
/** A server that dies stops vouching for its bidders after this long. */
const EXPIRY_SECONDS = 15;

export interface Present {
  connected: number[];
  answered: number[];
}

/** Who is connected and who has answered, across servers. News of it is sent in bunches. */
@Injectable()
export class Attendance implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly serverId = randomUUID();
  /** For each auction, how many sockets each bidder has on this server. */
  private readonly socketCounts = new Map<string, Map<number, number>>();
  private readonly withComings = new Set<string>();
  private readonly withAnswers = new Set<string>();
  private readonly publisher = new BackgroundJob(Attendance.name, PUBLISH_MS, () => this.publish());
  private lastHeartbeatMs = 0;

  constructor(
    private readonly database: DataSource,
    private readonly signals: Signals,
  ) {}

  onApplicationBootstrap(): void {
    this.publisher.start();
  }

  async onModuleDestroy(): Promise<void> {
    await this.publisher.stop();
  }

  /** Counts a bidder's socket as connected until the returned function is called. */
  arrive(auctionId: string, bidder: number): () => void {
    this.count(auctionId, bidder, 1);
    return () => this.count(auctionId, bidder, -1);
  }

  noteAnswers(auctionId: string): void {
    this.withAnswers.add(auctionId);
  }

  async of({ id, round, isRoundOpen }: AuctionState): Promise<Present> {
    const [present] = await this.database.query<[Present]>(
      `SELECT ARRAY(SELECT DISTINCT unnest(bidders) FROM connected_bidders
                    WHERE auction_id = $1 AND expires_at > now() ORDER BY 1) AS connected,
              ARRAY(SELECT unnest(answered) FROM bidding_windows
                    WHERE auction_id = $1 AND round = $2 ORDER BY 1) AS answered`,
      [id, isRoundOpen ? round : null],
    );
    return present;
  }

  private count(auctionId: string, bidder: number, change: number): void {
    const counts = this.socketCounts.get(auctionId) ?? new Map<number, number>();
    counts.set(bidder, (counts.get(bidder) ?? 0) + change);
    if (counts.get(bidder) === 0) counts.delete(bidder);
    if (counts.size === 0) this.socketCounts.delete(auctionId);
    else this.socketCounts.set(auctionId, counts);
    this.withComings.add(auctionId);
  }

  /** What a failure drops is made up for by the next heartbeat, and by each room's own polling. */
  private async publish(): Promise<void> {
    if (Date.now() - this.lastHeartbeatMs >= HEARTBEAT_MS) {
      this.lastHeartbeatMs = Date.now();
      for (const auctionId of this.socketCounts.keys()) this.withComings.add(auctionId);
    }
    const toVouchFor = [...this.withComings];
    const toAnnounce = new Set([...toVouchFor, ...this.withAnswers]);
    this.withComings.clear();
    this.withAnswers.clear();
    const { manager } = this.database;
    for (const auctionId of toVouchFor) await this.vouch(manager, auctionId);
    for (const auctionId of toAnnounce)
      await this.signals.send(manager, AUCTION_CHANGED, auctionId);
  }

  private async vouch(manager: EntityManager, auctionId: string): Promise<void> {
    await manager.query(
      `WITH swept AS (DELETE FROM connected_bidders WHERE auction_id = $1 AND server_id <> $2 AND expires_at < now())
       INSERT INTO connected_bidders VALUES ($1, $2, $3, now() + make_interval(secs => $4))
       ON CONFLICT (auction_id, server_id) DO UPDATE SET bidders = $3, expires_at = excluded.expires_at`,
      [
        auctionId,
        this.serverId,
        [...(this.socketCounts.get(auctionId)?.keys() ?? [])],
        EXPIRY_SECONDS,
      ],
    );
  }
}
