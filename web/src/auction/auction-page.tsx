import { isOver } from '@headroom/client-sdk';
import { Group, Stack, Title } from '@mantine/core';
import { Coins, Wifi, WifiOff } from 'lucide-react';
import { Suspense, useEffect, useRef } from 'react';
import { Navigate, NavLink, Route, Routes, useLocation, useParams } from 'react-router';
import { useIdentity } from '../access/identity';
import { BidderAlerts } from '../bidding/bidder-alerts';
import { OutboxProvider } from '../bidding/outbox-provider';
import { EnterBidView } from '../control/enter-bid-view';
import { Loading } from '../ui/states';
import { Tag } from '../ui/tones';
import { Alarms } from './alarms';
import { UnreadAnnouncement } from './announcements';
import { AuctionStatus, RehearsalTag } from './auction-status';
import classes from './auction.module.css';
import type { View } from './format-views';
import { JoinedAuction } from './joined-auction';
import { auctionPath, saleVersion, useLiveAuction } from './live-auction';
import { RoundClock } from './round-clock';
import { TabTitle } from './tab-title';
import { tabsFor } from './views';

function Heading() {
  const { auction, format, connection } = useLiveAuction();
  const { name, currency, me } = auction;
  return (
    <div className={classes.head}>
      <Stack gap={6} miw={0}>
        <Title>{name}</Title>
        <Group gap={6}>
          <span role="status">
            <AuctionStatus auction={auction} />
          </span>
          <RehearsalTag auction={auction} />
          {currency && (
            <Tag tone="neutral" icon={Coins}>
              Amounts in {currency}
            </Tag>
          )}
          <Group gap={6} className="no-print">
            {format.HeadingTags && <format.HeadingTags />}
            {connection === 'connected' ? (
              !isOver(auction) && (
                <Tag tone="neutral" icon={Wifi}>
                  Live
                </Tag>
              )
            ) : (
              <Tag tone="bad" icon={WifiOff}>
                Offline
              </Tag>
            )}
            {me ? <BidderAlerts /> : <TabTitle />}
          </Group>
        </Group>
      </Stack>
      <RoundClock />
    </div>
  );
}

function Tabs({ views }: { views: View[] }) {
  const { auction } = useLiveAuction();
  const { pathname } = useLocation();
  const tabs = useRef<HTMLElement>(null);
  // On a phone the current tab may be off to one side.
  useEffect(() => {
    tabs.current
      ?.querySelector('[aria-current]')
      ?.scrollIntoView({ block: 'nearest', inline: 'center' });
  }, [pathname]);
  return (
    <nav ref={tabs} className={`${classes.tabs} no-print`} aria-label="Views of the auction">
      {views.map(({ path, label }) => (
        <NavLink key={path} to={auctionPath(auction, path)} end>
          {label}
        </NavLink>
      ))}
    </nav>
  );
}

function AuctionViews() {
  const { role } = useIdentity().party;
  const { auction, format } = useLiveAuction();
  const views = tabsFor(role, format);
  const routes = (
    <Suspense fallback={<Loading />}>
      {/* What was typed for products that have since been corrected must not pass to the new ones. */}
      <Routes key={saleVersion(auction)}>
        {views.map(({ path, View }) => (
          <Route key={path} path={path} element={<View />} />
        ))}
        {role === 'operator' && <Route path="bid-for/:bidder" element={<EnterBidView />} />}
        <Route path="*" element={<Navigate replace to={auctionPath(auction)} />} />
      </Routes>
    </Suspense>
  );
  return (
    <Stack>
      <Alarms />
      <Heading />
      <Tabs views={views} />
      {role === 'bidder' ? (
        <OutboxProvider>
          <UnreadAnnouncement />
          {routes}
        </OutboxProvider>
      ) : (
        routes
      )}
    </Stack>
  );
}

export function AuctionPage() {
  const { party } = useIdentity();
  const { auctionId = party.auctionId ?? '' } = useParams();
  return (
    <JoinedAuction key={auctionId} auctionId={auctionId}>
      <AuctionViews />
    </JoinedAuction>
  );
}
