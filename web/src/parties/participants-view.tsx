import type { BidderInput, Party, Seat } from '@headroom/client-sdk';
import { useLocation } from 'react-router';
import { useIdentity } from '../access/identity';
import { LARGEST_PAGE, useLoad } from '../api/use-load';
import { auctionPath, useAuction } from '../auction/live-auction';
import { figure, limit, money, moneyOrNone } from '../wording/figures';
import { type Columns, DataTable } from '../ui/data-table';
import { LinkButton } from '../ui/links';
import { Panel } from '../ui/panel';
import { Empty, Loaded } from '../ui/states';
import { Note } from '../ui/tones';
import { accessColumns, PARTIES_KEY } from './access-columns';
import { AddBidders } from './add-bidders';
import { InvitationLinks } from './invitation-links';
import { InviteByName } from './invite-by-name';
import { RemoveBidder } from './remove-bidder';
import { useInvitations } from './use-invitations';

/** No event tells of a claim. */
const CLAIMS_POLL_MS = 5000;

export function ParticipantsView() {
  const { auctions } = useIdentity().client;
  const auction = useAuction();
  const { id, status, seats = [] } = auction;
  const invitations = useInvitations(id);
  const parties = useLoad(
    [PARTIES_KEY, id, seats.length, seats.at(-1)?.number],
    () => auctions.parties(id, LARGEST_PAGE).all(),
    { placeholderData: (previous) => previous, refetchInterval: CLAIMS_POLL_MS },
  );
  const isSetup = status === 'setup';
  const hasDeposits = !!auction.terms?.depositPerMw;
  // The new auction's page hands on what the server warned of.
  const { warnings } = (useLocation().state ?? {}) as { warnings?: string[] };

  const addBidder = (bidder: BidderInput) => auctions.addBidder(id, bidder).then(invitations.add);
  async function addAuditor(name: string) {
    invitations.add(await auctions.addAuditor(id, { name }));
    await parties.refetch();
  }

  const seatsByNumber = new Map<number | null, Seat>(seats.map((seat) => [seat.number, seat]));
  const seatOf = ({ number }: Party) => seatsByNumber.get(number);
  const nameColumn = { header: 'Name', cell: ({ name }: Party) => <b>{name}</b> };
  const bidderColumns: Columns<Party> = [
    { header: 'No.', width: '3rem', cell: ({ number }) => number },
    nameColumn,
    hasDeposits && {
      header: 'Deposit',
      isFigure: true,
      cell: (party) => moneyOrNone(seatOf(party)?.deposit),
    },
    {
      header: 'Eligibility (MW)',
      isFigure: true,
      cell: (party) => limit(seatOf(party)?.eligibilityMw, figure),
    },
    { header: 'Budget', isFigure: true, cell: (party) => limit(seatOf(party)?.budget, money) },
    ...accessColumns(invitations),
    isSetup && {
      header: 'Remove',
      isHeaderHidden: true,
      width: '6rem',
      cell: (party) => (
        <RemoveBidder bidder={party} onRemoved={() => invitations.remove(party.id)} />
      ),
    },
  ];

  return (
    <>
      {warnings && <Note tone="warn">{warnings.join(' ')}</Note>}
      {isSetup && seats.length > 0 && (
        <Note tone="info" action={<LinkButton to={auctionPath(auction)}>Go to control</LinkButton>}>
          When every bidder has its link, open round 1 from the control view. You can rehearse with
          bots there first.
        </Note>
      )}
      <Loaded query={parties}>
        {(all) => (
          <>
            <Panel
              title="Bidders"
              hint={isSetup ? 'Bidders can be added and removed until round 1 opens.' : undefined}
              actions={isSetup && <AddBidders onAdd={addBidder} />}
              isFlush
            >
              <DataTable
                label="Bidders"
                rows={all.filter(seatOf)}
                rowKey={(party) => party.id}
                pageSize={20}
                columns={bidderColumns}
                empty={
                  <Empty title="No bidders yet">
                    Add them one by one, or upload a spreadsheet with the{' '}
                    {hasDeposits ? 'columns Name and Deposit' : 'column Name'} and, if you wish,
                    Eligibility and Budget.
                  </Empty>
                }
              />
            </Panel>
            <InvitationLinks invitations={invitations} />
            <Panel
              title="Auditors"
              isFlush
              actions={
                <InviteByName
                  title="Add an auditor"
                  powers="An auditor sees every closed round, and can download and verify the whole record."
                  onInvite={addAuditor}
                />
              }
            >
              <DataTable
                label="Auditors"
                rows={all.filter(({ role }) => role === 'auditor')}
                rowKey={(party) => party.id}
                columns={[nameColumn, ...accessColumns(invitations)]}
                empty={
                  <Empty title="No auditors yet">
                    Only an auditor can download the whole record.
                  </Empty>
                }
              />
            </Panel>
          </>
        )}
      </Loaded>
    </>
  );
}
