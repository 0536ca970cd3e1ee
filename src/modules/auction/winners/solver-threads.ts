import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Refusal } from '../../../core/common/refusal';
import { ThreadPool } from '../../../platform/threads/thread-pool';
import type { tasks } from './tasks';

const HEAP_MB = 4_096;

@Injectable()
export class SolverThreads implements OnApplicationShutdown {
  readonly closes = solverPool(4);
  /** Kept apart, so that no bidder's question can hold up a close. */
  readonly estimates = solverPool(1);

  async onApplicationShutdown(): Promise<void> {
    await Promise.all([this.closes.close(), this.estimates.close()]);
  }
}

function solverPool(maxThreads: number): ThreadPool<typeof tasks> {
  return new ThreadPool({
    module: 'modules/auction/winners/tasks',
    maxThreads,
    heapMb: HEAP_MB,
    outOfMemory: new Refusal('too-large', `The search needs more than ${HEAP_MB} MB of memory`),
  });
}
