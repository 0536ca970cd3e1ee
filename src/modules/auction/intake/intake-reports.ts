import {
  Injectable,
  type OnApplicationBootstrap,
  type OnApplicationShutdown,
} from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { DataSource, Raw, type EntityManager } from 'typeorm';
import { Refusal } from '../../../core/common/refusal';
import { Signals } from '../../../platform/database/signals';
import { onOneConnection } from '../../../platform/database/sql';
import { ArrivalClock } from '../../../platform/scheduling/arrival-clock';
import { BackgroundJob } from '../../../platform/scheduling/background-job';
import { BiddingWindowEntity } from '../store/bidding-window.entity';
import { databaseTime } from '../store/database-time';
import { isIntakeComplete, storeReport, type TurnedAway } from '../store/intake-report-tables';
import { IntakeReportEntity } from '../store/intake-report.entity';
import { identityOf, type Arrival } from './judging';

const REPORTS_WANTED = 'intake-reports-wanted';
const REPORT_MS = 1_000;
const POLL_MS = 100;
const MAX_WAIT_MS = 20_000;

type Unreported = Omit<TurnedAway, 'at'> & { atMs: number };

/**
 * Tells every server's round clock what only this server knows: which submissions have reached it
 * and are still waiting, and which bidders it has turned away. A round is not closed at its
 * deadline until each server has reported past that time, or has been given up for lost.
 */
@Injectable()
export class IntakeReports implements OnApplicationBootstrap, OnApplicationShutdown {
  readonly arrivals = new ArrivalClock();
  private readonly serverId = randomUUID();
  private readonly job = new BackgroundJob(IntakeReports.name, REPORT_MS, () => this.report());
  /** By auction, the answer to come and the time of arrival of each submission, oldest first. */
  private readonly waiting = new Map<string, Map<Promise<unknown>, number>>();
  private readonly unreported = new Map<string, Unreported>();
  private reportedAbsences = 0;

  constructor(
    private readonly database: DataSource,
    private readonly signals: Signals,
  ) {}

  /** Whether this server is present, and has reported the last time that it was not. */
  get isCurrent(): boolean {
    return this.signals.isPresent && this.signals.absenceCount === this.reportedAbsences;
  }

  /** The others must know of this server before it takes a bid. */
  async onApplicationBootstrap(): Promise<void> {
    this.signals.on(REPORTS_WANTED, () => this.job.wake());
    this.signals.onConnected(() => this.job.wake());
    await this.report();
    this.job.start();
  }

  /** The sockets are closed by now. A server that cannot make its last report counts as lost. */
  async onApplicationShutdown(): Promise<void> {
    await this.job.stop();
    this.arrivals.stop();
    if (!this.signals.isPresent) return;
    await this.job.attempt(async () => {
      await this.report();
      await this.database.manager.delete(IntakeReportEntity, this.serverId);
    });
  }

  /** Counts a submission as waiting until the returned function is called. */
  track(auctionId: string, arrivedAtMs: number, answer: Promise<unknown>): () => void {
    const waiting = this.waiting.get(auctionId) ?? new Map<Promise<unknown>, number>();
    this.waiting.set(auctionId, waiting.set(answer, arrivedAtMs));
    return () => {
      waiting.delete(answer);
      if (waiting.size === 0) this.waiting.delete(auctionId);
    };
  }

  /** With `fields`, it was a submission that the bidder was refused. */
  noteTurnedAway(auctionId: string, bidder: number, fields?: Arrival['fields']): void {
    const bid = identityOf(fields);
    const atMs = performance.now();
    const key = `${auctionId} ${bidder} ${bid === null}`;
    this.unreported.set(key, { auctionId, bidder, round: null, submissionId: null, ...bid, atMs });
  }

  /** Resolves once the submissions that are waiting on this server now have their answers. */
  async ownAnswered(auctionId: string): Promise<void> {
    await Promise.allSettled([...(this.waiting.get(auctionId)?.keys() ?? [])]);
  }

  /** The same, and if the round's deadline has passed, also those that met it on other servers. */
  async allAnswered(auctionId: string): Promise<void> {
    await this.ownAnswered(auctionId);
    const { manager } = this.database;
    const overdue = await manager.findOneBy(BiddingWindowEntity, {
      auctionId,
      deadline: Raw((column) => `${column} < now()`),
    });
    const giveUpAtMs = performance.now() + MAX_WAIT_MS;
    while (overdue && !(await this.isComplete(manager, auctionId, overdue.deadline!))) {
      if (performance.now() > giveUpAtMs) {
        throw new Refusal(
          'unavailable',
          'Bids that met the deadline are still being stored: try again',
        );
      }
      await sleep(POLL_MS);
    }
  }

  /** Whether no server has a submission waiting that arrived by then. If not, all are asked again. */
  async isComplete(manager: EntityManager, auctionId: string, until: Date): Promise<boolean> {
    const isComplete = await isIntakeComplete(manager, auctionId, until);
    if (!isComplete) await this.signals.send(manager, REPORTS_WANTED, auctionId);
    return isComplete;
  }

  private report(): Promise<void> {
    return onOneConnection(this.database.manager, async (manager) => {
      // The database read its clock between these two times. Each use takes the safer of them.
      const askedAtMs = performance.now();
      const databaseMs = Date.parse(await databaseTime(manager));
      const toldAtMs = performance.now();
      const noLater = (ms: number) => new Date(databaseMs + ms - toldAtMs);
      const noEarlier = (ms: number) => new Date(databaseMs + ms - askedAtMs);

      const { absenceCount, isPresent } = this.signals;
      const notes = [...this.unreported];
      const oldest = [...this.waiting].map(([auctionId, waiting]) => {
        const [arrivedAtMs] = waiting.values();
        return [auctionId, noLater(arrivedAtMs).toISOString()] as const;
      });
      await storeReport(manager, {
        serverId: this.serverId,
        completeUntil: noLater(this.arrivals.nowMs()),
        waitingSince: Object.fromEntries(oldest),
        turnedAway: notes.map(([, { atMs, ...note }]) => ({ ...note, at: noEarlier(atMs) })),
        wasDisrupted: absenceCount > this.reportedAbsences,
      });
      if (isPresent) this.reportedAbsences = absenceCount;
      for (const [key, note] of notes) {
        if (this.unreported.get(key) === note) this.unreported.delete(key);
      }
    });
  }
}
