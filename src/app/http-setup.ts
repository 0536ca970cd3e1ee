import type { NestExpressApplication } from '@nestjs/platform-express';
import type { RequestHandler } from 'express';
import helmet from 'helmet';
import type { Server } from 'node:http';
import { Metrics } from '../platform/monitoring/metrics';
import { MetricsController } from '../modules/health/metrics.controller';
import { observeRequests } from '../platform/monitoring/request-log';
import type { Gate } from '../platform/http/gate';
import { jsonBody } from '../platform/http/json-body';
import type { Settings } from '../platform/settings/settings';

const API_PREFIX = 'api/v1';
const OUTSIDE_PREFIX = ['health/live', 'health/ready', 'metrics', 'docs', 'docs/:file'];

const HEADERS_TIMEOUT_MS = 15_000;
/** Long enough to upload the largest network over a slow line. */
const REQUEST_TIMEOUT_MS = 300_000;
/** Longer than proxies keep an idle connection, so that it is never we who close it under them. */
const KEEP_ALIVE_MS = 65_000;
/** For a client that stops sending or reading. Live sockets have a heartbeat of their own. */
const STALL_TIMEOUT_MS = 60_000;
const TIMEOUT_CHECK_MS = 1_000;
/** A party has a socket, and a few connections for its requests. */
const CONNECTIONS_PER_SOCKET = 4;
const SPARE_CONNECTIONS = 100;

/** Everything that a request passes before it reaches a route. */
export function setUpHttp(app: NestExpressApplication, settings: Settings, gate: Gate): void {
  limitConnections(app.getHttpServer(), settings);
  app.set('trust proxy', settings.trustedProxies);
  app.set('etag', false);
  app.setGlobalPrefix(API_PREFIX, { exclude: OUTSIDE_PREFIX });

  app.use(observeRequests(app.get(Metrics)), securityHeaders());
  if (settings.allowedOrigins.length > 0) {
    const exposedHeaders = ['Content-Disposition', 'Retry-After'];
    app.enableCors({ origin: [...settings.allowedOrigins], exposedHeaders });
  }
  app.use(dropStalledClients, gate.admit);
  app.use(`/${API_PREFIX}`, neverCached, jsonBody());
  if (settings.metricsToken) {
    app.use('/metrics', app.get(MetricsController).forScraper(settings.metricsToken));
  }
}

function limitConnections(server: Server, { maxConnections }: Settings): void {
  server.maxConnections = CONNECTIONS_PER_SOCKET * maxConnections + SPARE_CONNECTIONS;
  server.headersTimeout = HEADERS_TIMEOUT_MS;
  server.requestTimeout = REQUEST_TIMEOUT_MS;
  server.keepAliveTimeout = KEEP_ALIVE_MS;
  Object.assign(server, { connectionsCheckingInterval: TIMEOUT_CHECK_MS });
}

/** A connection that is quiet because we are still working on its answer is left alone. */
const dropStalledClients: RequestHandler = (request, response, next) => {
  const { socket } = request;
  response.setTimeout(STALL_TIMEOUT_MS, () => {
    if (!request.complete || socket.writableLength > 0) socket.destroy();
  });
  next();
};

/** TLS ends at the proxy, so whether browsers must insist on it is for the proxy to say. */
function securityHeaders(): RequestHandler {
  return helmet({
    strictTransportSecurity: false,
    xFrameOptions: { action: 'deny' },
    contentSecurityPolicy: {
      directives: {
        upgradeInsecureRequests: null,
        frameAncestors: ["'none'"],
        fontSrc: ["'self'", 'data:'],
        styleSrc: ["'self'", "'unsafe-inline'"],
      },
    },
  });
}

const neverCached: RequestHandler = (_request, response, next) => {
  response.set('Cache-Control', 'no-store');
  next();
};
