import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Refusal } from '../../../core/common/refusal';
import { Signals } from '../../../platform/database/signals';
import { seatedBidders } from '../../../core/market';
import { Metrics } from '../../../platform/monitoring/metrics';
import { BackgroundJob } from '../../../platform/scheduling/background-job';
import type { AuctionTransaction } from '../store/auction-transaction';
import { clearDueAt } from '../store/bidding-window';
import { Ledger } from '../store/ledger';
import { closeRound, control } from './steps';
import { clockAction } from './timing';

const TICK_MS = 250;

/** Opens, closes and pauses auctions on time. Every server runs it, and the auction's lock picks one. */
@Injectable()
export class RoundClock implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly job = new BackgroundJob(RoundClock.name, TICK_MS, () => this.tick());
  private readonly inHand = new Map<string, Promise<void>>();

  constructor(
    private readonly database: DataSource,
    private readonly ledger: Ledger,
    private readonly signals: Signals,
    private readonly metrics: Metrics,
  ) {}

  onApplicationBootstrap(): void {
    this.ledger.onCommitted(() => this.wake());
    this.job.start();
  }

  async onModuleDestroy(): Promise<void> {
    await this.job.stop();
    await Promise.all(this.inHand.values());
  }

  wake(): void {
    this.job.wake();
  }

  private async tick(): Promise<void> {
    // Until this server is counted as present, the record of the last outage may be out of date.
    if (!this.signals.isPresent) return;
    const due = await this.database.query<{ id: string }[]>(
      'SELECT auction_id AS id FROM bidding_windows WHERE due_at <= now()',
    );
    for (const { id } of due) if (!this.inHand.has(id)) this.inHand.set(id, this.attend(id));
  }

  private async attend(auctionId: string): Promise<void> {
    const isDone = await this.job.attempt(() =>
      this.ledger.change(auctionId, (auction) => this.advance(auction)),
    );
    this.inHand.delete(auctionId);
    if (isDone) this.wake();
  }

  private async advance(auction: AuctionTransaction): Promise<void> {
    const { state, manager, window } = auction;
    const now = new Date(auction.now);
    if (window.dueAt === null || window.dueAt > now) return;
    const [{ upSince }] = await manager.query<[{ upSince: Date }]>(
      'SELECT up_since AS "upSince" FROM service_uptime',
    );
    const action = clockAction(state, {
      now,
      dueAt: window.dueAt,
      upSince,
      answeredCount: window.answered.length,
    });
    switch (action) {
      case 'open':
        return control(auction, {
          type: 'open-round',
          round: state.round + 1,
          ...auction.act(null),
        });
      case 'close':
      case 'close-unless-last':
        return this.close(auction, action === 'close');
      case 'pause':
        return pauseAfterOutage(auction);
      case 'leave-to-operator':
        return clearDueAt(manager, state.id);
    }
  }

  private async close(auction: AuctionTransaction, mayEndUnanswered: boolean): Promise<void> {
    const { state, window } = auction;
    const isForced = mayEndUnanswered && window.answered.length < seatedBidders(state).length;
    const stopTimer = this.metrics.closeSeconds.startTimer();
    try {
      await closeRound(auction, state.round, isForced, auction.act(null));
      stopTimer();
    } catch (error) {
      if (!(error instanceof Refusal && error.code === 'unanswered-bidders')) throw error;
      await pauseAfterOutage(auction);
    }
  }
}

function pauseAfterOutage(auction: AuctionTransaction): Promise<void> {
  const { isRoundOpen, round } = auction.state;
  const reason = isRoundOpen
    ? `The service was down during round ${round}`
    : `The service was down when round ${round + 1} was due to open`;
  return auction.execute({ type: 'pause', isAfterOutage: true, ...auction.act(null, { reason }) });
}
