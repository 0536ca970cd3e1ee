import { LRUCache } from 'lru-cache';

const MAX_KEYS = 100_000;

/** An allowance for each key in each window of time. It is synchronous, so bids keep their order. */
export class RateLimit {
  private readonly windows: LRUCache<string, { used: number }>;

  constructor(
    private readonly allowance: number,
    windowMs: number,
  ) {
    this.windows = new LRUCache({ max: MAX_KEYS, ttl: windowMs });
  }

  /** Uses one, and says whether that was within the allowance. */
  take(key: string): boolean {
    let window = this.windows.get(key);
    if (!window) this.windows.set(key, (window = { used: 0 }));
    window.used += 1;
    return window.used <= this.allowance;
  }

  isSpent(key: string): boolean {
    return (this.windows.get(key)?.used ?? 0) >= this.allowance;
  }
}
