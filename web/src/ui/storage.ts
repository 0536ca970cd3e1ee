/** Web storage that never throws. If it is full or switched off, bidding goes on without it. */
class Store {
  constructor(private readonly storage: () => Storage) {}

  read<Value>(key: string): Value | null {
    return this.attempt((storage) => JSON.parse(storage.getItem(key) ?? 'null') as Value | null);
  }

  /** Null removes the key. */
  write(key: string, value: unknown): void {
    this.attempt((storage) =>
      value === null ? storage.removeItem(key) : storage.setItem(key, JSON.stringify(value)),
    );
  }

  keys(): string[] {
    return this.attempt((storage) => Object.keys(storage)) ?? [];
  }

  clear(): void {
    this.attempt((storage) => storage.clear());
  }

  private attempt<Result>(act: (storage: Storage) => Result): Result | null {
    try {
      return act(this.storage());
    } catch {
      return null;
    }
  }
}

/** Outlasts a reload, and goes with the tab. */
export const tabStore = new Store(() => sessionStorage);

/** Shared by all tabs, and kept when they close. */
export const browserStore = new Store(() => localStorage);
