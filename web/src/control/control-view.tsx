import { isOver, type Seat } from '@headroom/client-sdk';
import { Announcements } from '../auction/announcements';
import { auctionPath, useAuction } from '../auction/live-auction';
import { AuctionFigures, StandingPanel } from '../auction/overview-view';
import { PhaseNote } from '../auction/phase-note';
import { SeatsTable } from '../auction/seats-table';
import type { Column } from '../ui/data-table';
import { DialogButton } from '../ui/dialog-button';
import { WithAside } from '../ui/layout';
import { LinkButton } from '../ui/links';
import { Panel } from '../ui/panel';
import { AnnounceDialog } from './auction-dialogs';
import { RoundControls } from './round-controls';

export function ControlView() {
  const auction = useAuction();
  const isRunning = !isOver(auction);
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
  const announce = isRunning && (
    <DialogButton size="xs" dialog={(close) => <AnnounceDialog onClose={close} />}>
      Announce
    </DialogButton>
  );
  return (
    <>
      <PhaseNote />
      {isRunning && <RoundControls />}
      <AuctionFigures />
      <WithAside aside={<Announcements actions={announce} />}>
        <Panel title="Bidders" isFlush>
          <SeatsTable action={auction.status === 'round-open' ? enterBid : undefined} />
        </Panel>
      </WithAside>
      <StandingPanel />
    </>
  );
}
