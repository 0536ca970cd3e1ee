import { Logger } from '@nestjs/common';
import { MessagePort } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { Refusal } from '../../core/common/refusal';
import { builtPath } from '../system/package-path';
import type { TaskCall, TaskReply, TaskTable } from './thread';

const IDLE_THREAD_MS = 30_000;
/** Named with each task, so that a failure to load it fails the task and does not strand it. */
const ENTRY_POINT = builtPath('platform/threads/thread');

export interface PoolOptions {
  /** The module, by its path under `src`, that exports the `tasks`. */
  module: string;
  maxThreads: number;
  heapMb: number;
  /** What to tell the user when a task needs more memory than a thread may have. */
  outOfMemory: Refusal;
}

/** Runs tasks off the event loop, on threads that start when needed and end when idle. */
export class ThreadPool<Tasks extends TaskTable> {
  private readonly threads: Piscina<TaskCall, TaskReply>;

  constructor(private readonly options: PoolOptions) {
    this.threads = new Piscina({
      minThreads: 0,
      maxThreads: options.maxThreads,
      idleTimeout: IDLE_THREAD_MS,
      // Otherwise an idle thread sleeps in Atomics.wait, and its garbage is never collected.
      atomics: 'disabled',
      resourceLimits: { maxOldGenerationSizeMb: options.heapMb },
    });
    this.threads.on('error', (error) => new Logger('Threads').error('A thread failed', error));
  }

  /** Aborting `signal` ends the task's thread. */
  async run<Name extends keyof Tasks & string>(
    name: Name,
    args: Parameters<Tasks[Name]>,
    signal?: AbortSignal,
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    const transferList = (args as unknown[]).filter((arg) => arg instanceof MessagePort);
    const reply = await this.threads
      .run(
        { module: this.options.module, name, args },
        { filename: ENTRY_POINT, signal, transferList },
      )
      .catch((error: Error) => {
        throw isOutOfMemory(error) ? this.options.outOfMemory : error;
      });
    if ('refusal' in reply) throw new Refusal(reply.refusal.code, reply.refusal.message);
    return reply.result as Awaited<ReturnType<Tasks[Name]>>;
  }

  close(): Promise<void> {
    return this.threads.destroy();
  }
}

/** The heap's limit ends the thread. A typed array, which lies outside the heap, just throws. */
function isOutOfMemory({ code, message }: NodeJS.ErrnoException): boolean {
  return code === 'ERR_WORKER_OUT_OF_MEMORY' || message === 'Array buffer allocation failed';
}
