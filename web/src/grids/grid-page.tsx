import type {
  AwardStatus,
  GridDetails,
  RegisteredAward,
  StoredNetwork,
} from '@headroom/client-sdk';
import { Box } from '@mantine/core';
import { useState } from 'react';
import { useParams } from 'react-router';
import { useIdentity } from '../access/identity';
import { PagedTable } from '../api/paged-table';
import { count, exactMw, moneyIn, mw, NONE } from '../wording/figures';
import { dateTime } from '../wording/times';
import { useNetworks } from '../networks/queries';
import { UploadNetwork } from '../networks/upload-network';
import { type Columns, DataTable } from '../ui/data-table';
import { DialogButton } from '../ui/dialog-button';
import { Stat, Stats } from '../ui/facts';
import { Choice, TextField } from '../ui/fields';
import { DownloadButton } from '../ui/file-buttons';
import { type DialogProps, FormDialog } from '../ui/form-dialog';
import { Page } from '../ui/layout';
import { LinkButton, TextLink } from '../ui/links';
import { Panel } from '../ui/panel';
import { Empty, Loaded } from '../ui/states';
import { Note, Tag } from '../ui/tones';
import { AwardDialog, titleOf } from './award-dialog';
import { datesOf, serviceOf, STATUS_NAMES, STATUS_TONES } from './award-words';
import { EnterAwards } from './enter-awards';
import { GRIDS_KEY, useGrid, useReloadGrids } from './queries';

const COLUMNS: Columns<RegisteredAward> = [
  { header: 'Holder', cell: ({ holder }) => <b>{holder}</b> },
  { header: 'Bus', isFigure: true, cell: ({ bus }) => bus },
  { header: 'Service', cell: serviceOf },
  { header: 'MW', isFigure: true, cell: (award) => exactMw(award.mw) },
  { header: 'Dates', cell: datesOf },
  {
    header: 'Price',
    isFigure: true,
    cell: ({ price, currency }) => (price === null ? NONE : moneyIn(currency, price)),
  },
  {
    header: 'Source',
    cell: ({ auctionId }) =>
      auctionId ? (
        <TextLink to={`/auctions/${auctionId}/result`}>Auction</TextLink>
      ) : (
        'Agreed elsewhere'
      ),
  },
  {
    header: 'Status',
    cell: ({ status }) => <Tag tone={STATUS_TONES[status]}>{STATUS_NAMES[status]}</Tag>,
  },
  {
    header: 'History and status',
    isHeaderHidden: true,
    width: '7rem',
    cell: (award) => {
      const label = award.status === 'lapsed' ? 'History' : 'Change';
      return (
        <DialogButton
          size="compact-sm"
          aria-label={`${label} ${titleOf(award)}`}
          dialog={(close) => <AwardDialog award={award} onClose={close} />}
        >
          {label}
        </DialogButton>
      );
    },
  },
];

const NETWORK_COLUMNS: Columns<StoredNetwork> = [
  {
    header: 'File',
    cell: ({ id, name, fileName }) => (
      <TextLink to={`/networks/${id}`}>{name ?? fileName}</TextLink>
    ),
  },
  { header: 'Uploaded', cell: ({ uploadedAt }) => dateTime(uploadedAt) },
];

function Register({ gridId }: { gridId: string }) {
  const { grids } = useIdentity().client;
  const [status, setStatus] = useState<AwardStatus | ''>('');
  return (
    <Panel
      title="Register of awards"
      hint="Every study of this grid leaves room for its live awards."
      isFlush
      actions={
        <>
          <EnterAwards gridId={gridId} />
          <DownloadButton fileName="awards.csv" content={() => grids.awardsCsv(gridId)}>
            Save as CSV
          </DownloadButton>
        </>
      }
    >
      <Box p="md" maw="14rem">
        <Choice
          label="Show"
          options={{ '': 'All', ...STATUS_NAMES }}
          value={status}
          onChange={setStatus}
        />
      </Box>
      <PagedTable
        label="Awards"
        queryKey={[GRIDS_KEY, gridId, 'awards', status]}
        load={(_, page) => grids.awards(gridId, { ...page, status: status || undefined })}
        rowKey={({ id }) => id}
        columns={COLUMNS}
        hasCards
        empty={<Empty title="No awards here">What an auction sells is entered when it ends.</Empty>}
      />
    </Panel>
  );
}

function RenameDialog({ grid, onClose }: DialogProps & { grid: GridDetails }) {
  const { grids } = useIdentity().client;
  const reload = useReloadGrids();
  const [name, setName] = useState(grid.name);
  const rename = () => grids.rename(grid.id, name.trim()).then(reload);
  return (
    <FormDialog title="Rename the grid" submitLabel="Rename" onSubmit={rename} onClose={onClose}>
      <TextField label="Name" data-autofocus value={name} onChange={setName} />
    </FormDialog>
  );
}

function GridView({ grid }: { grid: GridDetails }) {
  const { id, name, totals, currentAuction } = grid;
  return (
    <Page
      title={name}
      parent={{ to: '/grids', label: 'Grids' }}
      actions={
        <>
          <DialogButton dialog={(close) => <RenameDialog grid={grid} onClose={close} />}>
            Rename
          </DialogButton>
          <UploadNetwork gridId={id} />
        </>
      }
    >
      {currentAuction && (
        <Note
          tone="info"
          title={`“${currentAuction.name}” is selling this grid’s capacity`}
          action={
            <LinkButton size="xs" variant="default" to={`/auctions/${currentAuction.id}`}>
              Go to that auction
            </LinkButton>
          }
        >
          Until it is over, no other auction can be made here and no connection entered.
        </Note>
      )}
      <Stats>
        {totals.map((total) => (
          <Stat
            key={total.status}
            label={`${STATUS_NAMES[total.status]}: ${count(total.count, 'award')}`}
            hint={`and ${mw(total.flexibleMw)} flexible`}
          >
            {mw(total.firmMw)} firm
          </Stat>
        ))}
      </Stats>
      <Register gridId={id} />
      <Panel title="Networks" isFlush>
        <Loaded query={useNetworks()}>
          {(all) => (
            <DataTable
              label="Networks"
              rows={all.filter(({ gridId }) => gridId === id)}
              columns={NETWORK_COLUMNS}
              empty={<Empty title="No networks yet" />}
            />
          )}
        </Loaded>
      </Panel>
    </Page>
  );
}

export function GridPage() {
  const { gridId = '' } = useParams();
  return <Loaded query={useGrid(gridId)}>{(grid) => <GridView grid={grid} />}</Loaded>;
}
