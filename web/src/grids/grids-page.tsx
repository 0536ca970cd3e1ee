import type { Grid } from '@headroom/client-sdk';
import { count } from '../wording/figures';
import { dateTime } from '../wording/times';
import { useNetworks } from '../networks/queries';
import { UploadNetwork } from '../networks/upload-network';
import { type Columns, DataTable } from '../ui/data-table';
import { Page } from '../ui/layout';
import { LinkButton, TextLink } from '../ui/links';
import { Panel } from '../ui/panel';
import { Empty, Loaded } from '../ui/states';
import { Note } from '../ui/tones';
import { NoGridNote } from './grid-of-network';
import { useGrids } from './queries';

export function GridsPage() {
  const networks = useNetworks().data ?? [];
  const strays = networks.filter(({ gridId }) => gridId === undefined);
  const columns: Columns<Grid> = [
    { header: 'Name', cell: ({ id, name }) => <TextLink to={`/grids/${id}`}>{name}</TextLink> },
    {
      header: 'Networks',
      isFigure: true,
      cell: ({ id }) => networks.filter(({ gridId }) => gridId === id).length,
    },
    { header: 'Created', cell: ({ createdAt }) => dateTime(createdAt) },
  ];
  return (
    <Page
      title="Grids"
      hint="A grid is one real system. Its register remembers what has been sold."
      actions={<UploadNetwork />}
    >
      {strays.length === 1 && <NoGridNote network={strays[0]} />}
      {strays.length > 1 && (
        <Note
          tone="warn"
          title={`${count(strays.length, 'network')} are in no grid`}
          action={
            <LinkButton size="xs" variant="default" to="/networks">
              See the networks
            </LinkButton>
          }
        >
          Put them into one, and their finished auctions enter its register.
        </Note>
      )}
      <Panel title="All grids" isFlush>
        <Loaded query={useGrids()}>
          {(rows) => (
            <DataTable
              label="Grids"
              rows={rows}
              rowKey={({ id }) => id}
              columns={columns}
              empty={<Empty title="No grids yet">Your first network starts one.</Empty>}
            />
          )}
        </Loaded>
      </Panel>
    </Page>
  );
}
