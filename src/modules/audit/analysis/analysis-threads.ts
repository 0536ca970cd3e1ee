import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { once } from 'node:events';
import { pipeline } from 'node:stream/promises';
import { Worker } from 'node:worker_threads';
import { KeyedQueue } from '../../../platform/scheduling/keyed-queue';
import { Refusal } from '../../../core/common/refusal';
import { builtPath } from '../../../platform/system/package-path';
import type { Analyses } from './analysis.worker';

const MAX_WAITING = 16;
const MAX_HEAP_MB = 2_048;
const MAX_MINUTES = 15;

type Result<Kind extends keyof Analyses> = Awaited<ReturnType<Analyses[Kind]>>;

/** Runs analyses off the event loop, one of each kind at a time, so that bidding never waits. */
@Injectable()
export class AnalysisThreads implements OnModuleDestroy {
  private readonly unfinished = new Map<string, Promise<unknown>>();
  private readonly turns = new KeyedQueue();
  private readonly stopping = new AbortController();

  /** Callers who ask about the same `subject` while it is being worked on share the one run. */
  run<Kind extends keyof Analyses>(kind: Kind, subject: string, input: AsyncIterable<string>) {
    const key = `${kind} ${subject}`;
    if (!this.unfinished.has(key)) {
      if (this.unfinished.size >= MAX_WAITING) {
        throw new Refusal(
          'unavailable',
          'Too many reviews and verifications are waiting; ask again',
        );
      }
      const start = () => this.inThread(kind, input).finally(() => this.unfinished.delete(key));
      this.unfinished.set(key, this.turns.run(kind, start));
    }
    return this.unfinished.get(key) as Promise<Result<Kind>>;
  }

  onModuleDestroy(): void {
    this.stopping.abort();
  }

  private async inThread(kind: keyof Analyses, input: AsyncIterable<string>): Promise<unknown> {
    const timeout = AbortSignal.timeout(MAX_MINUTES * 60_000);
    const done = new AbortController();
    const signal = AbortSignal.any([timeout, this.stopping.signal, done.signal]);
    const worker = new Worker(builtPath('modules/audit/analysis/analysis.worker'), {
      workerData: kind,
      stdin: true,
      resourceLimits: { maxOldGenerationSizeMb: MAX_HEAP_MB },
    });
    try {
      const answered = once(worker, 'message', { signal }).then(([result]: unknown[]) => result);
      // A verification answers at the first fault, without reading the rest.
      const fed = pipeline(input, worker.stdin!, { signal }).then(() => answered);
      return await Promise.race([answered, fed]);
    } catch (error) {
      if (this.stopping.signal.aborted) throw new Refusal('unavailable', 'The server is stopping');
      const isOutOfMemory = (error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY';
      if (!isOutOfMemory && !timeout.aborted) throw error;
      const limits = `${MAX_MINUTES} minutes and ${MAX_HEAP_MB} MB`;
      throw new Refusal('too-large', `This ${kind} needs more than the server's ${limits}`);
    } finally {
      done.abort();
      await worker.terminate();
    }
  }
}
