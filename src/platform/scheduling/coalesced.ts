/**
 * Runs a job one at a time. Calls made during a run share the next one, so each caller gets a
 * result that was worked out after it asked.
 */
export class Coalesced<Result> {
  private running: Promise<Result> | null = null;
  private queued: Promise<Result> | null = null;

  constructor(private readonly job: () => Promise<Result>) {}

  run(): Promise<Result> {
    if (this.queued) return this.queued;
    if (!this.running) return this.start();
    const startQueued = () => {
      this.queued = null;
      return this.start();
    };
    this.queued = this.running.then(startQueued, startQueued);
    return this.queued;
  }

  /** Resolves once the runs asked for so far are over. */
  async idle(): Promise<void> {
    await Promise.allSettled([this.running, this.queued]);
  }

  private start(): Promise<Result> {
    this.running = this.job().finally(() => (this.running = null));
    return this.running;
  }
}
