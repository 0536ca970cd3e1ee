import type { ErrorDetail } from '@headroom/client-sdk';
import { Refusal } from '../../common/refusal';
import { tasks } from './tasks';

export type Tasks = typeof tasks;

export interface TaskCall {
  name: keyof Tasks;
  args: unknown[];
}

/** A Refusal loses its class on the way between threads, so it travels as a value. */
export type TaskReply = { result: unknown } | { refusal: ErrorDetail };

/** The entry point of every thread in a ThreadPool. */
export default async function perform({ name, args }: TaskCall): Promise<TaskReply> {
  try {
    return { result: await (tasks[name] as (...args: unknown[]) => unknown)(...args) };
  } catch (error) {
    if (error instanceof Refusal) return { refusal: { code: error.code, message: error.message } };
    throw error;
  }
}
