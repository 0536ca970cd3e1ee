import type { RequestHandler } from 'express';
import { setTimeout as sleep } from 'node:timers/promises';
import { sendProblem } from './problem.filter';

const DRAIN_PATIENCE_MS = 10_000;

/** Holds requests until the server has started, and turns them away once it is stopping. */
export class Gate {
  private waiting: (() => void)[] | null = [];
  private isDraining = false;
  private underWay = 0;

  readonly admit: RequestHandler = (request, response, next) => {
    if (this.isDraining && request.path !== '/health/live') {
      response.set('Connection', 'close');
      return sendProblem(response, { code: 'unavailable', message: 'This server is stopping' });
    }
    this.underWay++;
    response.once('close', () => this.underWay--);
    if (this.waiting) this.waiting.push(next);
    else next();
  };

  open(): void {
    const waiting = this.waiting ?? [];
    this.waiting = null;
    for (const proceed of waiting) proceed();
  }

  /** Resolves once the requests under way have been answered, or have had long enough. */
  async drain(): Promise<void> {
    this.isDraining = true;
    const deadline = Date.now() + DRAIN_PATIENCE_MS;
    while (this.underWay > 0 && Date.now() < deadline) await sleep(20);
  }
}
