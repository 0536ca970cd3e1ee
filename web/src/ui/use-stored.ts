import { useCallback, useState } from 'react';

export function readStored<Value>(storage: Storage, key: string): Value | null {
  try {
    return JSON.parse(storage.getItem(key) ?? 'null') as Value | null;
  } catch {
    return null;
  }
}

export function writeStored(storage: Storage, key: string, value: unknown): void {
  try {
    if (value === null) storage.removeItem(key);
    else storage.setItem(key, JSON.stringify(value));
  } catch {
    // Storage that is full or switched off must not stop a bid: the value lives on in memory.
  }
}

/**
 * State that outlasts a reload of this tab. Setting it to null goes back to `initial`.
 * The key must not change while the component is mounted.
 */
export function useStored<Value>(key: string, initial: Value) {
  const [stored, setStored] = useState(() => readStored<Value>(sessionStorage, key));
  const set = useCallback(
    (value: Value | null) => {
      writeStored(sessionStorage, key, value);
      setStored(value);
    },
    [key],
  );
  return [stored ?? initial, set] as const;
}
