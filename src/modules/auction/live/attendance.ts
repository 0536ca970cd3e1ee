import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { DataSource, Raw } from 'typeorm';
import { Signals } from '../../../platform/database/signals';
import type { AuctionState } from '../../../core/market';
import { BackgroundJob } from '../../../platform/scheduling/background-job';
import { BiddingWindowEntity } from '../store/bidding-window.entity';
import { ConnectedBiddersEntity } from '../store/connected-bidders.entity';
import { AUCTION_CHANGED } from '../store/ledger';

const PUBLISH_MS = 250;
const HEARTBEAT_MS = 5_000;
/** The bidders of a server that has died count as connected for this long. */
const EXPIRY_SECONDS = 15;

export interface Present {
  connected: number[];
  answered: number[];
}

/** Who is connected and who has answered, across servers. Changes are published in batches. */
@Injectable()
export class Attendance implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly serverId = randomUUID();
  /** For each auction, how many sockets each bidder has on this server. */
  private readonly socketCounts = new Map<string, Map<number, number>>();
  private readonly withSocketChanges = new Set<string>();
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
    const { manager } = this.database;
    const servers = await manager.findBy(ConnectedBiddersEntity, {
      auctionId: id,
      expiresAt: Raw((column) => `${column} > now()`),
    });
    const window = isRoundOpen
      ? await manager.findOneBy(BiddingWindowEntity, { auctionId: id, round })
      : null;
    return {
      connected: ascending(servers.flatMap(({ bidders }) => bidders)),
      answered: ascending(window?.answered ?? []),
    };
  }

  private count(auctionId: string, bidder: number, change: number): void {
    const counts = this.socketCounts.get(auctionId) ?? new Map<number, number>();
    counts.set(bidder, (counts.get(bidder) ?? 0) + change);
    if (counts.get(bidder) === 0) counts.delete(bidder);
    if (counts.size === 0) this.socketCounts.delete(auctionId);
    else this.socketCounts.set(auctionId, counts);
    this.withSocketChanges.add(auctionId);
  }

  /** What a failure drops is made up for by the next heartbeat, and by each room's own polling. */
  private async publish(): Promise<void> {
    if (Date.now() - this.lastHeartbeatMs >= HEARTBEAT_MS) {
      this.lastHeartbeatMs = Date.now();
      for (const auctionId of this.socketCounts.keys()) this.withSocketChanges.add(auctionId);
    }
    const toStore = [...this.withSocketChanges];
    const toAnnounce = new Set([...toStore, ...this.withAnswers]);
    this.withSocketChanges.clear();
    this.withAnswers.clear();
    const { manager } = this.database;
    for (const auctionId of toStore) await this.storeConnected(auctionId);
    for (const auctionId of toAnnounce)
      await this.signals.send(manager, AUCTION_CHANGED, auctionId);
  }

  private async storeConnected(auctionId: string): Promise<void> {
    const table = this.database.getRepository(ConnectedBiddersEntity);
    await table.upsert(
      {
        auctionId,
        serverId: this.serverId,
        bidders: [...(this.socketCounts.get(auctionId)?.keys() ?? [])],
        expiresAt: () => `now() + interval '${EXPIRY_SECONDS} s'`,
      },
      ['auctionId', 'serverId'],
    );
    await table.delete({ auctionId, expiresAt: Raw((column) => `${column} < now()`) });
  }
}

function ascending(bidders: number[]): number[] {
  return [...new Set(bidders)].sort((one, other) => one - other);
}
