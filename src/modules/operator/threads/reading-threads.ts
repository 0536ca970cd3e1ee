import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Refusal } from '../../../core/common/refusal';
import { ThreadPool } from '../../../platform/threads/thread-pool';
import type { Tasks } from './tasks';

/** The threads that read uploaded files while a request waits. Studies run on other threads. */
@Injectable()
export class ReadingThreads implements OnApplicationShutdown {
  /** For networks and load profiles, which may take seconds. */
  readonly grid = readingPool(4_096);
  /** Kept apart, so that a bidder's file never waits behind a large network. */
  readonly tables = readingPool(1_024);

  async onApplicationShutdown(): Promise<void> {
    await Promise.all([this.grid.close(), this.tables.close()]);
  }
}

function readingPool(heapMb: number): ThreadPool<Tasks> {
  const message = `Reading this file takes more than the ${heapMb} MB of memory allowed`;
  return new ThreadPool({
    module: 'modules/operator/threads/tasks',
    maxThreads: 2,
    heapMb,
    outOfMemory: new Refusal('too-large', message),
  });
}
