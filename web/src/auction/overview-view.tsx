import { lastClosedRound, parseMoney, sumAmounts } from '@headroom/client-sdk';
import { figure, money, mw, NONE, sum } from '../format/figures';
import { Stat, Stats } from '../ui/facts';
import { Panel } from '../ui/panel';
import { Announcements } from './announcements';
import { useAuction } from './live-auction';
import { PhaseNote } from './phase-note';
import { SeatsTable } from './seats-table';
import { isHeld, StandingTable } from './standing-table';

export function AuctionFigures() {
  const auction = useAuction();
  const { seats = [], standing, products, bidCounts, isRoundOpen } = auction;
  const held = standing.filter(isHeld);
  const closed = lastClosedRound(auction);
  const seatsThatAre = (key: 'hasAnswered' | 'isConnected') =>
    `${figure(seats.filter((seat) => seat[key]).length)} of ${figure(seats.length)}`;
  return (
    <Stats>
      <Stat label="Answered">{isRoundOpen ? seatsThatAre('hasAnswered') : NONE}</Stat>
      <Stat label="Connected">{seatsThatAre('isConnected')}</Stat>
      <Stat label={closed > 0 ? `New bids in round ${closed}` : 'New bids'}>
        {closed > 0 ? figure(sum(bidCounts)) : NONE}
      </Stat>
      <Stat label="Capacity held" hint={`of ${mw(sum(products.map((product) => product.mw)))}`}>
        {mw(sum(held.map(({ product }) => products[product - 1].mw)))}
      </Stat>
      <Stat label="Standing bids in all">
        {money(sumAmounts(held.map(({ price }) => parseMoney(price))))}
      </Stat>
    </Stats>
  );
}

export function StandingPanel() {
  const auction = useAuction();
  const closed = lastClosedRound(auction);
  return (
    <Panel
      title="Standing bids"
      hint={closed > 0 ? `After round ${closed}.` : 'No round has closed yet.'}
      isFlush
    >
      <StandingTable standing={auction.standing} bidCounts={auction.bidCounts} />
    </Panel>
  );
}

export function OverviewView() {
  return (
    <>
      <PhaseNote />
      <AuctionFigures />
      <Panel title="Bidders" isFlush>
        <SeatsTable />
      </Panel>
      <StandingPanel />
      <Announcements />
    </>
  );
}
