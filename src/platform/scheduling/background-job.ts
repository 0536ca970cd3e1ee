import { Logger } from '@nestjs/common';
import { Coalesced } from './coalesced';
import { isDatabaseAway } from '../database/database-errors';

/**
 * Work that runs when woken, and at an interval in case a wake-up was lost. It finds what to do in
 * the database, so a run that fails is simply made up for by the next.
 */
export class BackgroundJob {
  private readonly logger: Logger;
  private readonly runs: Coalesced<void>;
  private timer: NodeJS.Timeout | null = null;

  constructor(
    name: string,
    private readonly intervalMs: number,
    work: () => Promise<void>,
  ) {
    this.logger = new Logger(name);
    this.runs = new Coalesced(async () => {
      if (this.isRunning) await this.attempt(work);
    });
  }

  get isRunning(): boolean {
    return this.timer !== null;
  }

  start(): void {
    this.timer = setInterval(() => this.wake(), this.intervalMs);
    this.wake();
  }

  wake(): void {
    void this.runs.run();
  }

  async stop(): Promise<void> {
    if (this.timer) clearInterval(this.timer);
    this.timer = null;
    await this.runs.idle();
  }

  /** Runs one part of the work so that its failure spares the rest. Says whether it succeeded. */
  async attempt(work: () => Promise<unknown>): Promise<boolean> {
    try {
      await work();
      return true;
    } catch (error) {
      if (!isDatabaseAway(error)) this.logger.error(error);
      return false;
    }
  }
}
