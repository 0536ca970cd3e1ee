import type { Party } from '@headroom/client-sdk';
import { Logger } from '@nestjs/common';
import type { Request, RequestHandler } from 'express';
import type { Metrics } from './metrics';

const TOO_MANY_REQUESTS = 429;

const logger = new Logger('Http');

/**
 * Times and logs each request under its route's pattern. The path, query, headers and body are
 * the caller's to fill, with a token as easily as anything else, so none of them is kept.
 */
export function observeRequests(metrics: Metrics): RequestHandler {
  return (request: Request & { party?: Party }, response, next) => {
    const stopTimer = metrics.requestSeconds.startTimer();
    const { method, ip: address } = request;
    response.once('close', () => {
      const route = (request.route as { path?: string } | undefined)?.path ?? 'other';
      const status = response.statusCode;
      const ms = Math.round(1000 * stopTimer({ method, route, status }));
      const isRead = method === 'GET' && (status < 400 || route.startsWith('/health'));
      // A flood must not fill the log as well.
      const isRoutine = isRead || status === TOO_MANY_REQUESTS;
      const fields = { method, route, status, ms, address, party: request.party?.id };
      logger[isRoutine ? 'debug' : 'log']('Request answered', fields);
    });
    next();
  };
}
