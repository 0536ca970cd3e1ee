import { resolve } from 'node:path';
import type { LevelWithSilent } from 'pino';
import { invalid } from '../../core/common/refusal';
import * as formats from './setting-formats';

/** Everything that can be set, with its default. docs/deployment.md explains each. */
export class Settings {
  readonly host: string = '127.0.0.1';
  readonly port: number = 3000;
  readonly dataDir: string = 'headroom-data';
  /** Where people reach the server, if not at `host` and `port`. */
  readonly publicUrl: string | null = null;
  /** Null for an embedded PostgreSQL in the data folder. */
  readonly databaseUrl: string | null = null;
  readonly databaseConnections: number = 10;
  readonly operatorToken: string | null = null;
  readonly metricsToken: string | null = null;
  /** Null for the key in the data folder. */
  readonly signingKeyFile: string | null = null;
  readonly rateLimitPerSecond: number = 1_000;
  /** Live sockets on this server. */
  readonly maxConnections: number = 10_000;
  /** Studies that this server runs at once. With none, they are left to `headroom worker`. */
  readonly studyWorkers: number = 1;
  /** The heap of each study's thread. */
  readonly studyMemoryMb: number = 4_096;
  /** Addresses and subnets whose X-Forwarded-For is believed. */
  readonly trustedProxies: readonly string[] = [];
  /** Other sites whose pages may call the API. */
  readonly allowedOrigins: readonly string[] = [];
  readonly logLevel: LevelWithSilent = 'info';
}

type Variables = { [Key in keyof Settings]: [name: string, format: formats.Format<Settings[Key]>] };

const VARIABLES: Variables = {
  host: ['HEADROOM_HOST', formats.text],
  port: ['HEADROOM_PORT', formats.port],
  dataDir: ['HEADROOM_DATA_DIR', formats.text],
  publicUrl: ['HEADROOM_PUBLIC_URL', formats.origin],
  databaseUrl: ['DATABASE_URL', formats.databaseUrl],
  databaseConnections: ['HEADROOM_DATABASE_CONNECTIONS', formats.wholeNumber(4, 256)],
  operatorToken: ['HEADROOM_OPERATOR_TOKEN', formats.token],
  metricsToken: ['HEADROOM_METRICS_TOKEN', formats.token],
  signingKeyFile: ['HEADROOM_SIGNING_KEY_FILE', formats.text],
  rateLimitPerSecond: ['HEADROOM_RATE_LIMIT', formats.wholeNumber(1, 1_000_000_000)],
  maxConnections: ['HEADROOM_MAX_CONNECTIONS', formats.wholeNumber(1, 1_000_000)],
  studyWorkers: ['HEADROOM_STUDY_WORKERS', formats.wholeNumber(0, 64)],
  studyMemoryMb: ['HEADROOM_STUDY_MEMORY_MB', formats.wholeNumber(32, 1_000_000)],
  trustedProxies: ['HEADROOM_TRUSTED_PROXIES', formats.listOf(formats.subnet)],
  allowedOrigins: ['HEADROOM_ALLOWED_ORIGINS', formats.listOf(formats.origin)],
  logLevel: [
    'HEADROOM_LOG_LEVEL',
    formats.oneOf('debug', 'info', 'warn', 'error', 'fatal', 'silent'),
  ],
};

/**
 * What is given wins over the environment, and that over the defaults. Every fault is named at
 * once, and no value is repeated, since some are secret.
 */
export function readSettings(
  environment: NodeJS.ProcessEnv,
  given: Partial<Settings> = {},
): Settings {
  const settings = new Settings();
  const faults: string[] = [];
  for (const [key, [name, format]] of Object.entries(VARIABLES)) {
    const text = environment[name]?.trim();
    let value = given[key as keyof Settings];
    if (value === undefined && text) {
      value = format.read(text);
      if (value === undefined) faults.push(`${name} must be ${format.expected}`);
    }
    if (value !== undefined) Object.assign(settings, { [key]: value });
  }
  if (faults.length > 0) throw invalid(faults.join('; '));
  return Object.assign(settings, { dataDir: resolve(settings.dataDir) });
}

/** Variables that look like settings and are none: most likely misspelt. */
export function unknownVariables(environment: NodeJS.ProcessEnv): string[] {
  const known = ['HEADROOM_TOKEN', ...Object.values(VARIABLES).map(([name]) => name)];
  return Object.keys(environment).filter(
    (name) => name.startsWith('HEADROOM_') && !known.includes(name),
  );
}
