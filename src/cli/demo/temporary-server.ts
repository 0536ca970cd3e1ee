import { HeadroomClient } from '@headroom/client-sdk';
import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readSettings } from '../../platform/settings/settings';
import { startServer } from '../../app/start-server';

export interface TemporaryServer {
  url: string;
  operatorToken: string;
  client(token: string): HeadroomClient;
  stop(): Promise<void>;
}

/** The environment is not read: a demo must never write into the database of a real service. */
export async function startTemporaryServer(): Promise<TemporaryServer> {
  const dataDir = mkdtempSync(join(tmpdir(), 'headroom-demo-'));
  process.once('exit', () => rmSync(dataDir, { recursive: true, force: true, maxRetries: 3 }));
  const operatorToken = randomBytes(32).toString('base64url');
  const settings = readSettings({}, { port: 0, dataDir, operatorToken, logLevel: 'error' });
  const server = await startServer(settings);
  return {
    url: server.url,
    operatorToken,
    // The server is in this process: if it does not answer, it has been stopped.
    client: (token) => new HeadroomClient({ url: server.url, token, retryForMs: 0 }),
    stop: () => server.stop(),
  };
}
