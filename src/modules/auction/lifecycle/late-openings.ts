import type { AuctionState } from '../../../core/market';

/** An opening is late if it took longer than both of these to be seen. */
const MAX_DELAY_MS = 1_000;
const MAX_SHARE_OF_ROUND = 0.1;

type Round = Pick<AuctionState, 'id' | 'round' | 'runningSince' | 'deadline'>;

/**
 * A round's time runs from before its opening is committed. A stall that is too brief to count as an
 * outage can hold that commit back for most of a short round, and no bidder knows that it is open.
 */
export class LateOpenings {
  /** When each timed round that is open was first seen. Null for one that was open before the watch began. */
  private seenAt: Map<string, Date | null> | null = null;

  noteLook(at: Date, openRounds: { auctionId: string; round: number }[]): void {
    const keys = openRounds.map(({ auctionId, round }) => keyOf(auctionId, round));
    this.seenAt = new Map(keys.map((key) => [key, this.firstSeenAt(key, at)]));
  }

  /** What opens while this server is away may be seen on time by the others. */
  stopWatching(): void {
    this.seenAt = null;
  }

  /** Until when the running round was hidden, or null if it was not late. */
  hiddenUntil({ id, round, runningSince, deadline }: Round, now: Date): Date | null {
    const seenAt = this.firstSeenAt(keyOf(id, round), now);
    if (!seenAt || !runningSince || !deadline) return null;
    const openedMs = Date.parse(runningSince);
    const roundMs = Date.parse(deadline) - openedMs;
    const allowedMs = Math.max(MAX_DELAY_MS, MAX_SHARE_OF_ROUND * roundMs);
    return seenAt.getTime() - openedMs > allowedMs ? seenAt : null;
  }

  private firstSeenAt(key: string, now: Date): Date | null {
    if (!this.seenAt) return null;
    return this.seenAt.has(key) ? this.seenAt.get(key)! : now;
  }
}

function keyOf(auctionId: string, round: number): string {
  return `${auctionId} ${round}`;
}
