import { Button, Stack, Text } from '@mantine/core';
import { Megaphone } from 'lucide-react';
import { dateTime } from '../format/times';
import { Panel } from '../ui/panel';
import { Note } from '../ui/tones';
import { useStored } from '../ui/use-stored';
import classes from './auction.module.css';
import { useAuction } from './live-auction';

export function Announcements() {
  const { announcements } = useAuction();
  return (
    <Panel title="Announcements">
      <Stack gap="sm">
        {announcements.length === 0 && <Text c="dimmed">None so far.</Text>}
        {announcements.toReversed().map(({ at, by, text }, index) => (
          <div key={index}>
            <Text className={classes.message}>{text}</Text>
            <Text size="xs" c="dimmed">
              {by}, {dateTime(at)}
            </Text>
          </div>
        ))}
      </Stack>
    </Panel>
  );
}

/** The newest announcement, on every view until it is marked as read. */
export function UnreadAnnouncement() {
  const { id, announcements } = useAuction();
  const [readCount, setReadCount] = useStored(`headroom:announcements-read:${id}`, 0);
  const [newest, ...earlier] = announcements.slice(readCount).reverse();
  if (!newest) return null;
  return (
    <Note
      tone="info"
      icon={Megaphone}
      title={`Announcement from ${newest.by}${earlier.length > 0 ? ` (and ${earlier.length} before it)` : ''}`}
      action={
        <Button variant="default" size="xs" onClick={() => setReadCount(announcements.length)}>
          Mark as read
        </Button>
      }
    >
      <span className={classes.message}>{newest.text}</span>
    </Note>
  );
}
