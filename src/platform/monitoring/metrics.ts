import { Injectable } from '@nestjs/common';
import { Counter, Gauge, Histogram, Registry } from 'prom-client';

const SECONDS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10];

/** Totals for the whole server. No label names an auction, a party, a product or an amount. */
@Injectable()
export class Metrics {
  readonly registry = new Registry();

  readonly submissions = new Counter({
    name: 'headroom_submissions_total',
    help: 'Submissions answered, by outcome: accepted, or the code of the refusal',
    labelNames: ['outcome'],
    registers: [this.registry],
  });

  readonly intakeSeconds = new Histogram({
    name: 'headroom_intake_seconds',
    help: "From a submission's arrival to its acknowledgement",
    buckets: SECONDS,
    registers: [this.registry],
  });

  readonly closeSeconds = new Histogram({
    name: 'headroom_close_seconds',
    help: 'Time to close a round and store its result',
    buckets: SECONDS,
    registers: [this.registry],
  });

  readonly sockets = new Gauge({
    name: 'headroom_sockets',
    help: 'Live sockets',
    registers: [this.registry],
  });

  readonly studies = new Counter({
    name: 'headroom_studies_total',
    help: 'Studies that this process has run, by outcome',
    labelNames: ['outcome'],
    registers: [this.registry],
  });

  readonly requestSeconds = new Histogram({
    name: 'headroom_http_request_seconds',
    help: 'Time to answer an HTTP request, by route pattern and status',
    labelNames: ['method', 'route', 'status'],
    buckets: SECONDS,
    registers: [this.registry],
  });

  readonly commitFailures = new Counter({
    name: 'headroom_commit_failures_total',
    help: 'Writes that the database did not take, by cause: disk, read-only or stalled',
    labelNames: ['cause'],
    registers: [this.registry],
  });

  readonly databaseUp = new Gauge({
    name: 'headroom_database_up',
    help: '1 while this server is connected to the database, and commits succeed',
    registers: [this.registry],
  });
}
