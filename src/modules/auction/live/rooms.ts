import type { AnySnapshot } from '@headroom/client-sdk';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Signals } from '../../../platform/database/signals';
import { Signer } from '../../../core/record/signer';
import { BackgroundJob } from '../../../platform/scheduling/background-job';
import { AuctionStates } from '../store/auction-states';
import { AUCTION_CHANGED } from '../store/ledger';
import { Attendance } from './attendance';
import type { Connection } from './connection';
import { Noticeboard } from './noticeboard';
import { Room } from './room';
import { SealedReads } from '../../access/log/sealed-reads';

const POLL_MS = 2_000;

interface Feed {
  room: Room;
  notices: Noticeboard;
  job: BackgroundJob;
}

/** Keeps a feed running for each auction that someone has joined on this server. */
@Injectable()
export class Rooms implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly feeds = new Map<string, Feed>();

  constructor(
    private readonly database: DataSource,
    private readonly states: AuctionStates,
    private readonly attendance: Attendance,
    private readonly signer: Signer,
    private readonly reads: SealedReads,
    private readonly signals: Signals,
  ) {}

  onApplicationBootstrap(): void {
    this.signals.on(AUCTION_CHANGED, (auctionId) => this.feeds.get(auctionId)?.job.wake());
    this.signals.onConnected(() => this.feeds.forEach(({ job }) => job.wake()));
  }

  async onModuleDestroy(): Promise<void> {
    await Promise.all([...this.feeds.values()].map(({ job }) => job.stop()));
  }

  /** Starts sending a connection the events after `after`. */
  async join(connection: Connection, snapshot: AnySnapshot, after: number): Promise<void> {
    if (!connection.socket.connected) return;
    const { room, notices, job } =
      this.feeds.get(snapshot.id) ?? this.startFeed(connection, snapshot);
    notices.admit(connection, snapshot);
    // A member that can't be caught up would wait for ever. Dropped, it joins again.
    if (await job.attempt(() => room.admit(connection, after))) job.wake();
    else connection.drop();
  }

  leaveAll(connection: Connection): void {
    for (const [auctionId, { room, job }] of this.feeds) {
      room.members.delete(connection);
      if (room.members.size > 0) continue;
      this.feeds.delete(auctionId);
      void job.stop();
    }
  }

  private startFeed({ socket }: Connection, { id, rules, sequence }: AnySnapshot): Feed {
    const { manager } = this.database;
    const room = new Room(manager, socket.nsp, id, rules, sequence);
    const notices = new Noticeboard(manager, this.attendance, this.signer, this.reads);
    const job = new BackgroundJob(Rooms.name, POLL_MS, async () => {
      const members = [...room.members.values()];
      const current = await this.states.current(id);
      await room.advanceTo(current.sequence);
      // Those who joined since have a newer snapshot, and those catching up are not at this round yet.
      const upToDate = members.filter((member) => member.sequence === current.sequence);
      await notices.update(
        current.state,
        upToDate.map((member) => member.connection),
      );
    });
    const feed = { room, notices, job };
    this.feeds.set(id, feed);
    job.start();
    return feed;
  }
}
