import type { ErrorDetail } from '@headroom/client-sdk';
import { createRequire } from 'node:module';
import { Refusal } from '../../core/common/refusal';
import { builtPath } from '../system/package-path';

export type TaskTable = Record<string, (...args: never[]) => unknown>;

export interface TaskCall {
  module: string;
  name: string;
  args: unknown[];
}

/** A Refusal loses its class on the way between threads, so it travels as a value. */
export type TaskReply = { result: unknown } | { refusal: ErrorDetail };

/** The entry point of every thread in a ThreadPool. */
export default async function perform({ module, name, args }: TaskCall): Promise<TaskReply> {
  const { tasks } = createRequire(__filename)(builtPath(module)) as { tasks: TaskTable };
  try {
    return { result: await tasks[name](...(args as never[])) };
  } catch (error) {
    if (error instanceof Refusal) return { refusal: { code: error.code, message: error.message } };
    throw error;
  }
}
