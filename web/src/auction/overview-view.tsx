import { figure, NONE } from '../wording/figures';
import { Stat, Stats } from '../ui/facts';
import { Panel } from '../ui/panel';
import { Announcements } from './announcements';
import { useFormat, useLiveAuction } from './live-auction';
import { PhaseNote } from './phase-note';
import { SeatsTable } from './seats-table';

export function AuctionFigures() {
  const { auction, format } = useLiveAuction();
  const { seats = [], isRoundOpen } = auction;
  const seatsThatAre = (key: 'hasAnswered' | 'isConnected') =>
    `${figure(seats.filter((seat) => seat[key]).length)} of ${figure(seats.length)}`;
  return (
    <Stats>
      <Stat label="Answered">{isRoundOpen ? seatsThatAre('hasAnswered') : NONE}</Stat>
      <Stat label="Connected">{seatsThatAre('isConnected')}</Stat>
      <format.StandingFigures />
    </Stats>
  );
}

export function OverviewView() {
  const { StandingPanels } = useFormat();
  return (
    <>
      <PhaseNote />
      <AuctionFigures />
      <Panel title="Bidders" isFlush>
        <SeatsTable />
      </Panel>
      <StandingPanels />
      <Announcements />
    </>
  );
}
