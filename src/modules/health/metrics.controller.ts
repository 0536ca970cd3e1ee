import { Controller, Get, Res } from '@nestjs/common';
import type { RequestHandler, Response } from 'express';
import { createHash, timingSafeEqual } from 'node:crypto';
import { collectDefaultMetrics, Registry } from 'prom-client';
import { Allow } from '../access/permission';
import { Signals } from '../../platform/database/signals';
import { Metrics } from '../../platform/monitoring/metrics';

/** Memory, CPU and event-loop delay belong to the process, however many servers it runs. */
const processMetrics = new Registry();
collectDefaultMetrics({ register: processMetrics });

/** Not public: a bidder who watched the count of submissions would see its rivals act. */
@Controller('metrics')
export class MetricsController {
  constructor(
    private readonly metrics: Metrics,
    private readonly signals: Signals,
  ) {}

  @Get()
  @Allow('operator')
  async send(@Res() response: Response): Promise<void> {
    this.metrics.databaseUp.set(Number(this.signals.isConnected));
    const registry = Registry.merge([this.metrics.registry, processMetrics]);
    response.type(registry.contentType).send(await registry.metrics());
  }

  /** Lets in a scraper, whose token is good for nothing else and needs no database. */
  forScraper(token: string): RequestHandler {
    const digest = (text: string) => createHash('sha256').update(text).digest();
    const expected = digest(`Bearer ${token}`);
    return ({ headers: { authorization = '' } }, response, next) =>
      timingSafeEqual(digest(authorization), expected) ? this.send(response) : next();
  }
}
