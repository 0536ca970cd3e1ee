import type { RequestHandler } from 'express';
import { setTimeout as sleep } from 'node:timers/promises';
import { sendProblem } from './problem.filter';

const PATIENCE_MS = 10_000;

/** Lets the requests under way finish when the server stops, and turns new ones away. */
export class Drain {
  private isDraining = false;
  private underWay = 0;

  readonly gate: RequestHandler = (request, response, next) => {
    if (this.isDraining && request.path !== '/health/live') {
      response.set('Connection', 'close');
      return sendProblem(response, { code: 'unavailable', message: 'This server is stopping' });
    }
    this.underWay++;
    response.once('close', () => this.underWay--);
    next();
  };

  async run(): Promise<void> {
    this.isDraining = true;
    const deadline = Date.now() + PATIENCE_MS;
    while (this.underWay > 0 && Date.now() < deadline) await sleep(20);
  }
}
