import { Refusal } from '../../../core/common/refusal';

const SMALL_BATCH = 100;
const MAX_BATCH = 500;
const MAX_WAITING_A_BIDDER = 1_000;

interface Waiting<Item, Result> {
  item: Item;
  resolve: (result: Result) => void;
  reject: (error: unknown) => void;
}

/**
 * Group commit: what arrives during one commit shares the next. A batch takes one item from each
 * bidder in turn, so a bidder's items keep their order and a flood delays only its sender.
 */
export class CommitQueue<Item extends { bidder: number }, Result> {
  private readonly lines = new Map<number, Waiting<Item, Result>[]>();
  private isCommitting = false;

  constructor(
    private readonly commit: (batch: Item[]) => Promise<Result[]>,
    private readonly onIdle: () => void,
  ) {}

  add(item: Item): Promise<Result> {
    return new Promise((resolve, reject) => {
      const line = this.lines.get(item.bidder) ?? [];
      if (line.length >= MAX_WAITING_A_BIDDER) {
        throw new Refusal(
          'rate-limited',
          `${line.length} of your submissions are waiting: let them be answered`,
        );
      }
      line.push({ item, resolve, reject });
      this.lines.set(item.bidder, line);
      if (!this.isCommitting) void this.drain();
    });
  }

  private async drain(): Promise<void> {
    this.isCommitting = true;
    // Every socket with a message is read first, or the first of a burst would commit alone.
    await new Promise(setImmediate);
    while (this.lines.size > 0) {
      const batch = this.nextBatch();
      try {
        const results = await this.commit(batch.map(({ item }) => item));
        // Put off until the next batch is on its way, so that the database works while we sign.
        setImmediate(() => batch.forEach(({ resolve }, place) => resolve(results[place])));
      } catch (error) {
        // Those behind would each wait out the same fault in turn.
        for (const { reject } of batch.concat(...this.lines.values())) reject(error);
        this.lines.clear();
      }
    }
    this.isCommitting = false;
    this.onIdle();
  }

  private nextBatch(): Waiting<Item, Result>[] {
    // Under load, half are left for the next commit, so that there is always one to overlap with.
    const size = Math.min(MAX_BATCH, Math.max(SMALL_BATCH, this.lines.size / 2));
    return [...this.lines].slice(0, size).map(([bidder, line]) => {
      this.lines.delete(bidder);
      if (line.length > 1) this.lines.set(bidder, line);
      return line.shift()!;
    });
  }
}
