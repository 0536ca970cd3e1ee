import type { Announcement } from '@headroom/client-sdk';
import { Button, Stack, Text } from '@mantine/core';
import { Megaphone } from 'lucide-react';
import { dateTime } from '../wording/times';
import { describeRuleChange } from '../rules/rule-changes';
import { Panel } from '../ui/panel';
import { Note } from '../ui/tones';
import { useStored } from '../ui/use-stored';
import classes from './auction.module.css';
import { useAuction, useLiveAuction } from './live-auction';

const MOST_UNREAD_SHOWN = 3;

type Notice = Announcement & { title: string };

/** What the operator has said or changed, oldest first. */
export function useNotices(): Notice[] {
  const { auction, format } = useLiveAuction();
  const { announcements, ruleChanges, rules } = auction;
  return [
    ...announcements.map((it) => ({ ...it, title: `Announcement from ${it.by}` })),
    ...ruleChanges.map((it) => ({
      ...it,
      title: `${it.by} changed the rules`,
      text: describeRuleChange(it, rules, format),
    })),
  ].sort((one, other) => Date.parse(one.at) - Date.parse(other.at));
}

export function Announcements() {
  const notices = useNotices();
  return (
    <Panel title="Announcements">
      <Stack gap="sm">
        {notices.length === 0 && <Text c="dimmed">None so far.</Text>}
        {notices.toReversed().map(({ at, by, text }, index) => (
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

/** The newest notices, on every view until they are marked as read. */
export function UnreadAnnouncement() {
  const auction = useAuction();
  const [readCount, setReadCount] = useStored(`headroom:announcements-read:${auction.id}`, 0);
  const unread = useNotices().slice(readCount);
  if (unread.length === 0) return null;
  return (
    <Note
      tone="info"
      icon={Megaphone}
      title={unread.length === 1 ? unread[0].title : `${unread.length} notices from the operator`}
      action={
        <Button variant="default" size="xs" onClick={() => setReadCount(readCount + unread.length)}>
          Mark as read
        </Button>
      }
    >
      {unread
        .slice(-MOST_UNREAD_SHOWN)
        .toReversed()
        .map(({ text }, index) => (
          <div key={index} className={classes.message}>
            {text}
          </div>
        ))}
      {unread.length > MOST_UNREAD_SHOWN && 'Earlier ones are at the foot of the Bid view.'}
    </Note>
  );
}
