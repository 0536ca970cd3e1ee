import { useCallback, useState } from 'react';
import { tabStore } from './storage';

/**
 * State that outlasts a reload of this tab. Setting it to null goes back to `initial`.
 * The key must not change while the component is mounted.
 */
export function useStored<Value>(key: string, initial: Value) {
  const [stored, setStored] = useState(() => tabStore.read<Value>(key));
  const set = useCallback(
    (value: Value | null) => {
      tabStore.write(key, value);
      setStored(value);
    },
    [key],
  );
  return [stored ?? initial, set] as const;
}
