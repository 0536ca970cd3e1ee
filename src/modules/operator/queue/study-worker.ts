import type { StudyProgress } from '@headroom/client-sdk';
import { Injectable, Logger } from '@nestjs/common';
import type { OnApplicationBootstrap, OnModuleDestroy } from '@nestjs/common';
import { setTimeout as sleep } from 'node:timers/promises';
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import { BackgroundJob } from '../../../platform/scheduling/background-job';
import { Refusal } from '../../../core/common/refusal';
import { upcastSpec } from '../../../core/record/upcast';
import { isDatabaseAway } from '../../../platform/database/database-errors';
import { Signals } from '../../../platform/database/signals';
import { Metrics } from '../../../platform/monitoring/metrics';
import { errorDetail } from '../../../platform/http/error-detail';
import { Settings } from '../../../platform/settings/settings';
import { ThreadPool } from '../../../platform/threads/thread-pool';
import type { Tasks } from '../threads/tasks';
import { StoredFiles } from '../uploads/stored-files';
import { STUDIES_CHANGED, StudyQueue, type Attempt, type Ending } from './study-queue';

const HEARTBEAT_MS = 250;
const POLL_MS = 2_000;
const DATABASE_RETRY_MS = 500;

interface Run {
  attempt: Attempt;
  progress: StudyProgress | null;
  stopper: AbortController;
}

/** Takes studies and maps from the queue and runs each on a thread, `studyWorkers` at a time. */
@Injectable()
export class StudyWorker implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly logger = new Logger('Studies');
  private readonly runs = new Map<Run, Promise<unknown>>();
  private readonly intake = new BackgroundJob('Studies', POLL_MS, () => this.takeStudies());
  private readonly pulse = new BackgroundJob('Studies', HEARTBEAT_MS, () => this.beat());
  private readonly threads: ThreadPool<Tasks>;

  constructor(
    private readonly settings: Settings,
    private readonly queue: StudyQueue,
    private readonly files: StoredFiles,
    private readonly signals: Signals,
    private readonly metrics: Metrics,
  ) {
    const { studyWorkers, studyMemoryMb: heapMb } = settings;
    const message =
      `The study ran out of memory (its heap may grow to ${heapMb} MB). ` +
      'Use fewer sites, scenarios or outages, or raise HEADROOM_STUDY_MEMORY_MB';
    const outOfMemory = new Refusal('study-failed', message);
    this.threads = new ThreadPool({
      module: 'modules/operator/threads/tasks',
      maxThreads: Math.max(studyWorkers, 1),
      heapMb,
      outOfMemory,
    });
  }

  onApplicationBootstrap(): void {
    this.signals.on(STUDIES_CHANGED, () => this.intake.wake());
    this.signals.onConnected(() => this.intake.wake());
    this.intake.start();
    this.pulse.start();
  }

  async onModuleDestroy(): Promise<void> {
    await Promise.all([this.intake.stop(), this.pulse.stop()]);
    const unfinished = [...this.runs.keys()];
    for (const { stopper } of unfinished) stopper.abort();
    await Promise.all(this.runs.values());
    for (const { attempt } of unfinished) {
      await this.intake.attempt(() => this.queue.handBack(attempt));
    }
    await this.threads.close();
  }

  /** A server that runs no studies still notices the ones that have lost their worker. */
  private async takeStudies(): Promise<void> {
    // After a stall, such as a laptop's sleep, our own studies would look abandoned too.
    await this.beat();
    await this.queue.recoverAbandoned();
    while (this.intake.isRunning && this.runs.size < this.settings.studyWorkers) {
      const attempt = await this.queue.claimNext();
      if (!attempt) return;
      this.start({ attempt, progress: null, stopper: new AbortController() });
    }
  }

  /** A study that is no longer ours has been cancelled, or given to another worker. */
  private async beat(): Promise<void> {
    for (const { attempt, progress, stopper } of this.runs.keys()) {
      if (!(await this.queue.heartbeat(attempt, progress))) stopper.abort();
    }
  }

  private start(run: Run): void {
    const over = this.intake
      .attempt(() => this.perform(run))
      .finally(() => {
        this.runs.delete(run);
        this.intake.wake();
      });
    this.runs.set(run, over);
  }

  private async perform(run: Run): Promise<void> {
    const studyId = run.attempt.id;
    this.logger.log('Study started', { studyId });
    const ending = await this.compute(run);
    if (ending) await this.patiently(run, () => this.queue.finish(run.attempt, ending));
    const outcome = ending?.status ?? 'stopped';
    this.metrics.studies.inc({ outcome });
    this.logger.log(`Study ${outcome}`, { studyId });
  }

  /** Null when the run was stopped. A study is deterministic, so a failure is not tried again. */
  private async compute(run: Run): Promise<Ending | null> {
    const { stopper } = run;
    const { port1: progressIn, port2: progressOut } = new MessageChannel();
    progressIn.on('message', (progress: StudyProgress) => (run.progress = progress));
    try {
      return { status: 'done', ...(await this.onThread(run, progressOut)) };
    } catch (error) {
      if (stopper.signal.aborted) return null;
      return { status: 'failed', error: errorDetail(error) };
    } finally {
      progressIn.close();
    }
  }

  private async onThread(run: Run, progressPort: MessagePort) {
    const { attempt, stopper } = run;
    const { studyMemoryMb } = this.settings;
    const files = await this.patiently(run, () => this.files.readForStudy(attempt));
    if (attempt.kind === 'map') {
      const base = await this.patiently(run, () => this.queue.baseOf(attempt));
      const inputs = { ...files, spec: attempt.spec, maxMw: attempt.request?.maxMw, base };
      return this.threads.run('mapCapacity', [inputs, progressPort, studyMemoryMb], stopper.signal);
    }
    const inputs = { ...files, spec: upcastSpec(attempt.spec) };
    const result = await this.threads.run(
      'runStudy',
      [inputs, progressPort, studyMemoryMb],
      stopper.signal,
    );
    return { result, totals: result.totals };
  }

  /** Waits out a database that is away, so that hours of work are not lost to a restart. */
  private async patiently<Result>(run: Run, query: () => Promise<Result>): Promise<Result> {
    for (;;) {
      try {
        return await query();
      } catch (error) {
        if (run.stopper.signal.aborted || !isDatabaseAway(error)) throw error;
        await sleep(DATABASE_RETRY_MS);
      }
    }
  }
}
