import type { Equilibrium, EquilibriumEntry } from '@headroom/client-sdk';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { DataSource, Raw } from 'typeorm';
import { Refusal } from '../../../core/common/refusal';
import { equilibriumSetting } from '../../../core/market';
import { commitment } from '../../../core/common/hashing';
import { BackgroundJob } from '../../../platform/scheduling/background-job';
import { ThreadPool } from '../../../platform/threads/thread-pool';
import { newSalt } from '../salt';
import { AuctionHeadEntity } from '../store/auction-head.entity';
import { AuctionStates } from '../store/auction-states';
import { readCheckInputs } from '../store/check-inputs';
import { databaseTime } from '../store/database-time';
import { Ledger } from '../store/ledger';
import type { RecordWriter } from '../store/record-writer';
import { EquilibriumCheckEntity } from './equilibrium-check.entity';
import type { CheckTask, tasks } from './tasks';

/** Picks up the rounds that another server closed and did not live to check. */
const POLL_MS = 3_000;
const ROUNDS_AT_A_TIME = 20;
const HEAP_MB = 4_096;

/** Stores a check of every closed round, in order, off the event loop and without holding up the next. */
@Injectable()
export class EquilibriumChecker implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly job = new BackgroundJob(EquilibriumChecker.name, POLL_MS, () => this.catchUp());
  private readonly thread = new ThreadPool<typeof tasks>({
    module: 'modules/auction/equilibrium/tasks',
    maxThreads: 1,
    heapMb: HEAP_MB,
    outOfMemory: new Refusal('too-large', `An equilibrium check needs more than ${HEAP_MB} MB`),
  });

  constructor(
    private readonly database: DataSource,
    private readonly states: AuctionStates,
    private readonly ledger: Ledger,
  ) {}

  onApplicationBootstrap(): void {
    this.ledger.onCommitted((head) => head.checkedRounds < head.closedRounds && this.job.wake());
    this.job.start();
  }

  async onModuleDestroy(): Promise<void> {
    await this.job.stop();
    await this.thread.close();
  }

  private async catchUp(): Promise<void> {
    const behind = await this.database.manager.findBy(AuctionHeadEntity, {
      checkedRounds: Raw((column) => `${column} < closed_rounds`),
    });
    for (const { auctionId: id, checkedRounds } of behind) {
      await this.job.attempt(async () => {
        const checks = await this.thread.run('checkRounds', [
          await this.taskAfter(id, checkedRounds),
        ]);
        await this.ledger.annotate(id, (record) => store(record, checks));
      });
    }
  }

  private async taskAfter(auctionId: string, round: number): Promise<CheckTask> {
    const { state } = await this.states.current(auctionId);
    return {
      bidderCount: state.bidders.length,
      setting: equilibriumSetting(state),
      ...(await readCheckInputs(this.database.manager, auctionId, round, ROUNDS_AT_A_TIME)),
    };
  }
}

async function store(record: RecordWriter, checks: Equilibrium[]): Promise<void> {
  const { head, manager } = record;
  // Another server may have got to some of them first.
  const sealed = checks
    .filter(({ round }) => round > head.checkedRounds)
    .map((equilibrium) => ({ equilibrium, salt: newSalt() }));
  if (sealed.length === 0) return;
  const at = await databaseTime(manager);
  const firstIndex = await record.append(
    sealed.map(({ equilibrium, salt }): EquilibriumEntry => ({
      type: 'equilibrium-checked',
      at,
      round: equilibrium.round,
      commitment: commitment(equilibrium, salt),
    })),
  );
  await manager.insert(
    EquilibriumCheckEntity,
    sealed.map(({ equilibrium, salt }, place) => ({
      auctionId: head.auctionId,
      round: equilibrium.round,
      entryIndex: firstIndex + place,
      verdict: equilibrium.verdict,
      equilibrium,
      salt,
    })),
  );
  head.checkedRounds += sealed.length;
}
