import type { ClientConfig } from 'pg';
import { Refusal } from '../../core/common/refusal';
import { reasonOf } from '../system/system-errors';

const CONNECT_TIMEOUT_MS = 5_000;

export function connectionConfig(url: string): ClientConfig {
  return {
    connectionString: url,
    application_name: 'headroom',
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
  };
}

/** Names the database without its password. */
export function unreachable(url: string, error: unknown): Refusal {
  const place = url.replace(/^.*@|^.*?\/\//, '').replace(/\?.*/, '');
  return new Refusal('unavailable', `Cannot use the PostgreSQL at ${place}: ${reasonOf(error)}`);
}
