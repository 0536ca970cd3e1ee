const FIRST_BACKOFF_MS = 50;
const LONGEST_BACKOFF_MS = 2_000;

export interface WaitOptions {
  /** Stops the wait, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** Doubles with each attempt, from 0. The jitter keeps bidders from all coming back at once. */
export function backoffMs(attempt: number): number {
  const ceilingMs = Math.min(FIRST_BACKOFF_MS * 2 ** attempt, LONGEST_BACKOFF_MS);
  return (ceilingMs * (1 + Math.random())) / 2;
}

/** Waits for `subscribe` to report a value, or for the signal. Either way it then unsubscribes. */
export function waitFor<Value>(
  subscribe: (report: (value: Value) => void) => () => void,
  signal?: AbortSignal,
): Promise<Value> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const unsubscribe = subscribe((value) => {
      unsubscribe();
      signal?.removeEventListener('abort', abort);
      resolve(value);
    });
    const abort = () => {
      unsubscribe();
      reject(signal?.reason as Error);
    };
    signal?.addEventListener('abort', abort, { once: true });
  });
}

export function sleep(ms: number, signal?: AbortSignal): Promise<void> {
  return waitFor<void>((wake) => {
    const timer = setTimeout(wake, ms);
    return () => clearTimeout(timer);
  }, signal);
}

/** Repeats `attempt`, less and less often, while it fails in a way that `shouldRetry` accepts. */
export async function retry<Result>(
  attempt: () => Promise<Result>,
  shouldRetry: (error: unknown) => boolean,
  signal?: AbortSignal,
): Promise<Result> {
  for (let count = 0; ; count++) {
    try {
      return await attempt();
    } catch (error) {
      if (!shouldRetry(error)) throw error;
    }
    await sleep(backoffMs(count), signal);
  }
}

/** Asks, less and less often, until there is an answer. */
export async function poll<Result>(
  ask: () => Promise<Result | undefined>,
  signal?: AbortSignal,
): Promise<Result> {
  for (let count = 0; ; count++) {
    const result = await ask();
    if (result !== undefined) return result;
    await sleep(backoffMs(count) / 2, signal);
  }
}
