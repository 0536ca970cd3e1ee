import { isOver, isTakingBids, type Seat } from '@headroom/client-sdk';
import { Announcements } from '../auction/announcements';
import { auctionPath, useLiveAuction } from '../auction/live-auction';
import { AuctionFigures } from '../auction/overview-view';
import { PhaseNote } from '../auction/phase-note';
import { SeatsTable } from '../auction/seats-table';
import type { Column } from '../ui/data-table';
import { LinkButton } from '../ui/links';
import { Panel } from '../ui/panel';
import { RoundControls } from './round-controls';
import { TurnedAwayNote } from './turned-away-note';

export function ControlView() {
  const { auction, format } = useLiveAuction();
  const enterBid: Column<Seat> = {
    header: 'Enter a bid',
    isHeaderHidden: true,
    isFigure: true,
    cell: ({ number, name }) => (
      <LinkButton
        variant="subtle"
        size="compact-xs"
        aria-label={`Enter a bid for ${name}`}
        to={auctionPath(auction, `bid-for/${number}`)}
      >
        Enter a bid
      </LinkButton>
    ),
  };
  return (
    <>
      <PhaseNote />
      <TurnedAwayNote />
      {!isOver(auction) && <RoundControls />}
      <AuctionFigures />

      <Panel title="Bidders" isFlush>
        <SeatsTable action={isTakingBids(auction) ? enterBid : undefined} />
      </Panel>

      <format.StandingPanels />
      <Announcements />
    </>
  );
}
