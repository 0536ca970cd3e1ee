import { isOver } from '@headroom/client-sdk';
import { Button } from '@mantine/core';
import { Bell, BellOff, BellRing } from 'lucide-react';
import { useEffect, useEffectEvent, useState } from 'react';
import { useAuction } from '../auction/live-auction';
import { TabTitle } from '../auction/tab-title';
import { browserStore } from '../ui/storage';
import { Tag } from '../ui/tones';
import type { Alert } from './alert';
import { useAlert } from './use-alert';

const WISH_KEY = 'headroom:notify';
/** Long enough for a proxy's answer and the last round's result to arrive. */
const SETTLE_MS = 700;

const HAS_NOTIFICATIONS = 'Notification' in window && window.isSecureContext;

/** False if the browser refuses, as those on phones do. */
function notify({ headline, detail }: Alert, auctionName: string): boolean {
  try {
    const shown = new Notification(`${headline} · ${auctionName}`, { body: detail });
    shown.onclick = () => window.focus();
    // It is out of date once the bidder is back.
    window.addEventListener('focus', () => shown.close(), { once: true });
    return true;
  } catch {
    return false;
  }
}

/** Tells a bidder who is looking elsewhere: in the tab's title, and by a notification if it asks. */
export function BidderAlerts() {
  const auction = useAuction();
  const alert = useAlert();
  const [state, setState] = useState<'on' | 'off' | 'refused'>(() =>
    HAS_NOTIFICATIONS && Notification.permission === 'granted' && browserStore.read(WISH_KEY)
      ? 'on'
      : 'off',
  );

  const announce = useEffectEvent(() => {
    if (alert && state === 'on' && !document.hasFocus()) notify(alert, auction.name);
  });
  useEffect(() => {
    const timer = setTimeout(() => announce(), SETTLE_MS);
    return () => clearTimeout(timer);
  }, [alert?.headline, alert?.detail]);

  async function toggle() {
    const sample = {
      headline: 'Notifications are on',
      detail: 'Keep this tab open to hear when a round opens, you are outbid or time is short.',
    };
    const isOn =
      state === 'off' &&
      (await Notification.requestPermission()) === 'granted' &&
      notify(sample, auction.name);
    browserStore.write(WISH_KEY, isOn || null);
    setState(isOn ? 'on' : state === 'on' ? 'off' : 'refused');
  }

  const control =
    state === 'refused' ? (
      <Tag tone="warn" icon={BellOff}>
        This browser blocks notifications
      </Tag>
    ) : (
      <Button
        variant={state === 'on' ? 'light' : 'subtle'}
        size="compact-xs"
        aria-pressed={state === 'on'}
        leftSection={state === 'on' ? <BellRing size={13} /> : <Bell size={13} />}
        onClick={() => void toggle()}
      >
        Notify me
      </Button>
    );
  return (
    <>
      <TabTitle alert={alert?.headline} />
      {HAS_NOTIFICATIONS && !isOver(auction) && control}
    </>
  );
}
