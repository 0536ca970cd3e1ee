import { Button } from '@mantine/core';
import { WifiOff } from 'lucide-react';
import { useEffect, useState } from 'react';
import { Note } from '../ui/tones';
import classes from './auction.module.css';
import { useLiveAuction } from './live-auction';

/** What nobody may miss, so it stays in view while the page scrolls. */
export function Alarms() {
  const { session, connection } = useLiveAuction();
  const [alarm, setAlarm] = useState<Error | null>(null);
  useEffect(() => session.on('alarm', setAlarm), [session]);
  return (
    <div className={`${classes.alarms} no-print`}>
      {connection === 'reconnecting' && (
        <Note tone="bad" icon={WifiOff} title="Connection lost. Reconnecting…">
          What you see may be out of date, and the round’s clock keeps running.
        </Note>
      )}
      {connection === 'closed' && (
        <Note
          tone="bad"
          icon={WifiOff}
          title="Disconnected"
          action={<Button onClick={() => location.reload()}>Reload</Button>}
        >
          {session.closeReason?.message}
        </Note>
      )}
      {alarm && (
        <Note tone="bad" title="A signature check failed">
          {alarm.message}. Download your receipts and checkpoints, and tell the auditor.
        </Note>
      )}
    </div>
  );
}
