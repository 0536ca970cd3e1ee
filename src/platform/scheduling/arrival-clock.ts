const TICK_MS = 10;
/** A server that was frozen for longer than this was away, and is treated as such. */
const MAX_CREDIT_MS = 1_000;

/**
 * Tells when a message that is being read now reached this process. While the event loop is busy,
 * messages lie unread in their sockets. They are dated from when it stopped reading.
 */
export class ArrivalClock {
  /** All that had arrived by this time has been read. */
  private readUpToMs = performance.now();
  private readonly ticker = setInterval(() => {
    const tickMs = performance.now();
    // The sockets are polled between a timer and an immediate.
    setImmediate(() => (this.readUpToMs = tickMs));
  }, TICK_MS).unref();

  /** On the scale of `performance.now()`. It never goes back. */
  nowMs(): number {
    const nowMs = performance.now();
    return Math.min(nowMs, Math.max(this.readUpToMs + TICK_MS, nowMs - MAX_CREDIT_MS));
  }

  stop(): void {
    clearInterval(this.ticker);
  }
}
