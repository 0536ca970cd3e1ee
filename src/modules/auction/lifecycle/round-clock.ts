import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { setTimeout as sleep } from 'node:timers/promises';
import { DataSource, IsNull, LessThanOrEqual, Not } from 'typeorm';
import { Refusal } from '../../../core/common/refusal';
import { type AuctionState, seatedBidders } from '../../../core/market';
import { ServiceUptimeEntity } from '../../../platform/database/service-uptime.entity';
import { Metrics } from '../../../platform/monitoring/metrics';
import { BackgroundJob } from '../../../platform/scheduling/background-job';
import { IntakeReports } from '../intake/intake-reports';
import type { AuctionTransaction } from '../store/auction-transaction';
import { setDueAt } from '../store/bidding-window';
import { BiddingWindowEntity } from '../store/bidding-window.entity';
import { databaseTime } from '../store/database-time';
import { forgetAllButBids, stillShutOut } from '../store/intake-report-tables';
import { Ledger } from '../store/ledger';
import { LateOpenings } from './late-openings';
import { closeRound, control } from './steps';
import { clockAction, cutoff, later, type ClockReading } from './timing';

const TICK_MS = 250;
/** Short enough to be over by the next tick. */
const WAIT_MS = 150;
/** So that one bidder's flood cannot make the clock late. */
const MAX_QUEUE_WAIT_MS = 2_000;

/** Opens, closes and pauses auctions on time. Every server runs it, and the auction's lock picks one. */
@Injectable()
export class RoundClock implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly job = new BackgroundJob(RoundClock.name, TICK_MS, () => this.tick());
  private readonly inHand = new Map<string, Promise<void>>();
  private readonly openings = new LateOpenings();

  constructor(
    private readonly database: DataSource,
    private readonly ledger: Ledger,
    private readonly reports: IntakeReports,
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
    // Until then, the record of the last outage may be out of date.
    if (!this.reports.isCurrent) return this.openings.stopWatching();
    const { manager } = this.database;
    const now = new Date(await databaseTime(manager));
    const windows = await manager.find(BiddingWindowEntity, {
      select: { auctionId: true, round: true, isOpen: true, dueAt: true },
      where: [{ dueAt: LessThanOrEqual(now) }, { isOpen: true, deadline: Not(IsNull()) }],
    });
    this.openings.noteLook(
      now,
      windows.filter(({ isOpen }) => isOpen),
    );
    for (const { auctionId: id } of windows.filter(({ dueAt }) => dueAt && dueAt <= now)) {
      if (!this.inHand.has(id)) this.inHand.set(id, this.attend(id));
    }
  }

  private async attend(auctionId: string): Promise<void> {
    // A round that all have answered closes at once, but not over a replacement that is here already.
    await Promise.race([
      this.reports.ownAnswered(auctionId),
      sleep(MAX_QUEUE_WAIT_MS, null, { ref: false }),
    ]);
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
    const reading = await this.read(auction, window.dueAt, now);
    const action = clockAction(state, reading);
    switch (action) {
      case 'open':
        return control(auction, {
          type: 'open-round',
          round: state.round + 1,
          ...auction.act(null),
        });
      case 'close':
      case 'close-unless-last':
        return this.close(auction, action === 'close', reading);
      case 'pause':
        return pauseAfterOutage(auction, reading);
      case 'wait':
        return setDueAt(manager, state.id, new Date(now.getTime() + WAIT_MS));
      case 'leave-to-operator':
        return setDueAt(manager, state.id, null);
    }
  }

  private async read(auction: AuctionTransaction, dueAt: Date, now: Date): Promise<ClockReading> {
    const { state, manager, window } = auction;
    const [service] = await manager.find(ServiceUptimeEntity);
    // To its bidders, the time in which a round was hidden was an outage.
    const upSince = later(
      service.upSince,
      this.openings.hiddenUntil(state, now) ?? service.upSince,
    );
    const until = cutoff(state, now, upSince);
    // Read first: a server reports whom it has turned away together with how far it has got.
    const isIntakeBehind =
      until !== null && !(await this.reports.isComplete(manager, state.id, until));
    const answered = new Set(window.answered);
    const silent = seatedBidders(state)
      .map(({ number }) => number)
      .filter((number) => !answered.has(number));
    const shutOut = await stillShutOut(manager, state.id, silent);
    return {
      now,
      dueAt,
      upSince,
      answeredCount: answered.size,
      isIntakeBehind,
      bidTurnedAwayAt: shutOut.findLast(({ round }) => round === state.round)?.at,
      maySilenceBeOurFault: shutOut.some(({ bidder }) => !answered.has(bidder)),
    };
  }

  private async close(
    auction: AuctionTransaction,
    mayEndUnanswered: boolean,
    reading: ClockReading,
  ): Promise<void> {
    const { state, window } = auction;
    const isForced = mayEndUnanswered && window.answered.length < seatedBidders(state).length;
    const stopTimer = this.metrics.closeSeconds.startTimer();
    try {
      await closeRound(auction, state.round, isForced, auction.act(null));
      stopTimer();
    } catch (error) {
      if (!(error instanceof Refusal && error.code === 'unanswered-bidders')) throw error;
      await pauseAfterOutage(auction, reading);
    }
  }
}

async function pauseAfterOutage(auction: AuctionTransaction, reading: ClockReading): Promise<void> {
  const reason = outageReason(auction.state, reading);
  await auction.execute({ type: 'pause', isAfterOutage: true, ...auction.act(null, { reason }) });
  await forgetAllButBids(auction.manager, auction.state.id);
}

/** Every party reads this, so it names no bidder. */
function outageReason({ isRoundOpen, round, runningSince }: AuctionState, reading: ClockReading) {
  if (!isRoundOpen) return `The service was down when round ${round + 1} was due to open`;
  const wasUpThroughout = reading.upSince < new Date(runningSince!);
  return wasUpThroughout && (reading.bidTurnedAwayAt || reading.maySilenceBeOurFault)
    ? `The service may have turned away a bidder that has yet to answer round ${round}`
    : `The service was down during round ${round}`;
}
