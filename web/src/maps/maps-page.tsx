import type { MapListing } from '@headroom/client-sdk';
import { useIdentity } from '../access/identity';
import { PagedTable } from '../api/paged-table';
import { useArchiveSwitch } from '../filing/archive';
import { FilingMenu } from '../filing/filing-menu';
import { figure, NONE } from '../wording/figures';
import { jobColumns } from '../studies/job-columns';
import { isUnderWay } from '../studies/job-status';
import { jobTitle } from '../studies/job-words';
import type { Columns } from '../ui/data-table';
import { Page } from '../ui/layout';
import { LinkButton } from '../ui/links';
import { Panel } from '../ui/panel';
import { Empty } from '../ui/states';

export function MapsPage() {
  const { maps } = useIdentity().client;
  const [archived, archiveSwitch] = useArchiveSwitch();
  const columns: Columns<MapListing> = [
    ...jobColumns('Map', '/maps'),
    {
      header: 'Buses with capacity',
      isFigure: true,
      cell: ({ totals }) =>
        totals ? `${figure(totals.busesWithCapacity)} of ${figure(totals.busCount)}` : NONE,
    },
    {
      header: 'Actions',
      isHeaderHidden: true,
      width: '3rem',
      cell: (map) => <FilingMenu noun="map" title={jobTitle('Map', map)} item={map} calls={maps} />,
    },
  ];
  return (
    <Page
      title="Maps"
      hint="Where a network has room for new load."
      actions={
        <>
          {archiveSwitch}
          <LinkButton to="/maps/new">New map</LinkButton>
        </>
      }
    >
      <Panel title={archived ? 'Archived maps' : 'All maps'} isFlush>
        <PagedTable
          label="Maps"
          queryKey={['maps', { archived }]}
          load={(client, page) => client.maps.list({ ...page, archived })}
          rowKey={({ id }) => id}
          isChanging={isUnderWay}
          columns={columns}
          empty={
            archived ? (
              <Empty title="None in the archive" />
            ) : (
              <Empty title="No maps yet">
                A map shows the firm capacity that each bus could take alone. Pick the sites of a
                study from it, or publish it.
              </Empty>
            )
          }
        />
      </Panel>
    </Page>
  );
}
