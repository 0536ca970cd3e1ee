import { useAuction } from './live-auction';

const STOPPED: Record<string, string> = {
  paused: 'Paused',
  ended: 'Ended',
  cancelled: 'Cancelled',
};

export function TabTitle({ alert }: { alert?: string }) {
  const { name, status, round } = useAuction();
  const phase = status === 'round-open' ? `Round ${round}` : STOPPED[status];
  return <title>{[alert, phase, name, 'Headroom'].filter(Boolean).join(' · ')}</title>;
}
