import { QueryRunnerAlreadyReleasedError, QueryRunnerProviderAlreadyReleasedError } from 'typeorm';
import { codeOf } from '../system/system-errors';

const AWAY_STATES = new RegExp(
  [
    '^08(?!P01)...$', // the connection failed
    '^53...$', // out of disk, memory or connections
    '^57...$', // shutting down, starting up, or timed out
    '^58030$', // the disk failed
    '^25006$', // a standby, after a failover
    '^25P03$', // a transaction stood idle for too long
    '^55P03$', // a lock was not granted in time
  ].join('|'),
);

const NETWORK_CODES = new Set([
  'EAI_AGAIN',
  'ECONNREFUSED',
  'ECONNRESET',
  'EHOSTUNREACH',
  'ENETDOWN',
  'ENETUNREACH',
  'ENOTFOUND',
  'EPIPE',
  'ETIMEDOUT',
]);

/** The driver gives these no code. */
const DRIVER_MESSAGES =
  /Connection terminated|timeout exceeded when trying to connect|timeout expired|is not queryable|Driver not Connected|after calling end on the pool/;

export type CommitRefusal = 'disk' | 'read-only';

const COMMIT_REFUSALS: Record<string, CommitRefusal | undefined> = {
  '53100': 'disk',
  '58030': 'disk',
  '25006': 'read-only',
};

/** Why a database that answers would not write, if that is what the error says. */
export function commitRefusal(error: unknown): CommitRefusal | undefined {
  return COMMIT_REFUSALS[codeOf(error) ?? ''];
}

/** Whether a row refers to one that is gone, or is itself still referred to. */
export function isForeignKeyFault(error: unknown): boolean {
  return codeOf(error) === '23503';
}

/** Whether the database could not be reached or gave up, so that trying again later may work. */
export function isDatabaseAway(error: unknown): boolean {
  // TypeORM gives a connection back as soon as it breaks, even in the middle of a transaction.
  if (error instanceof QueryRunnerAlreadyReleasedError) return true;
  if (error instanceof QueryRunnerProviderAlreadyReleasedError) return true;
  const { code = '', message = '', syscall } = (error ?? {}) as NodeJS.ErrnoException;
  if (syscall === 'connect') return true;
  if (codeOf(error)) return AWAY_STATES.test(code) || NETWORK_CODES.has(code);
  return DRIVER_MESSAGES.test(message);
}
