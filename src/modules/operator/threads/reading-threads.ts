import { type Party } from '@headroom/client-sdk';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Refusal } from '../../../core/common/refusal';
import { MEBIBYTE } from '../../../core/files/input-file';
import { KeyedQueue } from '../../../platform/scheduling/keyed-queue';
import { ThreadPool } from '../../../platform/threads/thread-pool';
import type { Tasks } from './tasks';

export const MAX_BIDDER_FILE_BYTES = 2 * MEBIBYTE;

/** The threads that read uploaded files while a request waits. Studies run on other threads. */
@Injectable()
export class ReadingThreads implements OnApplicationShutdown {
  /** For networks and load profiles, which may take seconds. */
  readonly grid = readingPool(4_096);
  /** Kept apart, so that a bidder's file never waits behind a large network. */
  readonly tables = readingPool(1_024);
  private readonly filesByParty = new KeyedQueue();

  /** One file at a time for each party, so that no bidder can take every thread. */
  readTableFor<Name extends keyof Tasks>(caller: Party, name: Name, args: Parameters<Tasks[Name]>) {
    return this.filesByParty.run(caller.id, () => this.tables.run(name, args));
  }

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
