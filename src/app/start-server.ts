import { Logger } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { once } from 'node:events';
import type { Server } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import { AccessService } from '../modules/access/access.service';
import { Refusal } from '../core/common/refusal';
import { Signals } from '../platform/database/signals';
import { JsonLogger } from '../platform/monitoring/json-logger';
import { AppModule } from './app.module';
import { FoundationsModule } from '../platform/foundations.module';
import { Gate } from '../platform/http/gate';
import { setUpHttp } from './http-setup';
import { PublishedKeys } from '../modules/keys/published-keys';
import type { Settings } from '../platform/settings/settings';
import { loadSigner } from '../modules/keys/signing-key';
import { codeOf, reasonOf } from '../platform/system/system-errors';
import { Teardown } from '../platform/scheduling/teardown';

export interface RunningServer {
  url: string;
  app: NestExpressApplication;
  /** Set only at the start that made it. */
  newOperatorToken: string | null;
  /** Finishes what is under way, and then stops the server and any database that it started. */
  stop(): Promise<void>;
}

export async function startServer(settings: Settings): Promise<RunningServer> {
  Logger.overrideLogger(new JsonLogger(settings.logLevel));
  const teardown = new Teardown();
  try {
    return { ...(await start(settings, teardown)), stop: () => teardown.run() };
  } catch (error) {
    await teardown.run();
    throw error;
  }
}

async function start(settings: Settings, teardown: Teardown): Promise<Omit<RunningServer, 'stop'>> {
  const signer = await loadSigner(settings);
  const foundations = await FoundationsModule.open(settings, teardown);
  const app = await NestFactory.create<NestExpressApplication>(AppModule.on(foundations, signer), {
    bodyParser: false,
    abortOnError: false,
    forceCloseConnections: true,
  });
  const gate = new Gate();
  setUpHttp(app, settings, gate);
  await app.get(PublishedKeys).publishOwn();
  teardown.add(() => app.close());
  await app.init();
  const signals = app.get(Signals);
  await signals.start();

  const url = await listen(app.getHttpServer(), settings);
  // Not before now, since a token that is made and then never shown would lock the operator out.
  const newOperatorToken = await app.get(AccessService).ensureFirstOperator();
  await signals.markPresent();
  gate.open();
  teardown.add(() => gate.drain());
  return { url, app, newOperatorToken };
}

async function listen(server: Server, { host, port }: Settings): Promise<string> {
  try {
    await once(server.listen({ host, port, backlog: 4_096 }), 'listening');
  } catch (error) {
    const isTaken = codeOf(error) === 'EADDRINUSE';
    const reason = isTaken ? 'it is in use. Choose another with --port' : reasonOf(error);
    throw new Refusal('unavailable', `Cannot listen on ${host}, port ${port}: ${reason}`);
  }
  const shownHost = ['0.0.0.0', '::'].includes(host) ? 'localhost' : host;
  const { port: boundPort } = server.address() as AddressInfo;
  return `http://${isIPv6(shownHost) ? `[${shownHost}]` : shownHost}:${boundPort}`;
}
