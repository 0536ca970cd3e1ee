import type { AnySnapshot } from '../../wire';
import type { SnapshotUpdate } from './snapshot-updates';

/** Merges news from the socket with whole snapshots, which may be older or newer than that news. */
export class LiveSnapshot {
  private refreshing: Promise<void> | null = null;
  private isStale = false;
  /** What has happened since the snapshot that is on its way was asked for. */
  private updatesSinceFetch: SnapshotUpdate[] | null = null;

  constructor(
    public current: AnySnapshot,
    private readonly fetchSnapshot: () => Promise<AnySnapshot>,
    private readonly onChange: (snapshot: AnySnapshot) => void,
  ) {}

  update(update: SnapshotUpdate): void {
    this.updatesSinceFetch?.push(update);
    this.replace(update(this.current));
  }

  /** Calls made while a snapshot is on its way share one further fetch. */
  refresh(): Promise<void> {
    this.isStale = true;
    return (this.refreshing ??= this.fetchWhileStale());
  }

  private replace(snapshot: AnySnapshot): void {
    if (snapshot === this.current || snapshot.sequence < this.current.sequence) return;
    this.current = snapshot;
    this.onChange(snapshot);
  }

  private async fetchWhileStale(): Promise<void> {
    try {
      while (this.isStale) {
        this.isStale = false;
        const updates = (this.updatesSinceFetch = [] as SnapshotUpdate[]);
        const fetched = await this.fetchSnapshot();
        this.replace(updates.reduce((snapshot, update) => update(snapshot), fetched));
      }
    } finally {
      this.updatesSinceFetch = null;
      this.refreshing = null;
    }
  }
}
