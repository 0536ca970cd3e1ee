import type { CapacityMap, MappedBus } from '@headroom/client-sdk';
import { figure } from '../wording/figures';
import { contingencyName, limitName } from '../networks/equipment-names';
import { Note } from '../ui/tones';

/** A map that is mostly empty says little by itself, so this names the commonest cause. */
export function MapAdvice({ result: { buses, spec } }: { result: CapacityMap }) {
  const shutOut = buses.filter(({ firmMw }) => firmMw === 0);
  if (2 * shutOut.length <= buses.length) return null;
  const causeOf = ({ limit }: MappedBus) =>
    limit && [limitName(limit), contingencyName(limit)].filter(Boolean).join(' ');
  const counts = new Map<string | null, number>();
  for (const cause of shutOut.map(causeOf)) counts.set(cause, (counts.get(cause) ?? 0) + 1);
  const [[cause, busCount]] = [...counts].sort((a, b) => b[1] - a[1]);
  const mayRedispatch =
    spec.dispatch !== 'secure' && shutOut.some(({ limit }) => limit?.kind !== 'generation');
  return (
    <Note tone="info" title="Most buses can take no firm load">
      One limit shuts out {figure(busCount)} of them: {cause}.{' '}
      {mayRedispatch &&
        'This map keeps the generators at fixed set-points. A Planning study of your sites may find room by redispatching, and you can then map from its dispatch.'}
    </Note>
  );
}
