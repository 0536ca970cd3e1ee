import type { StoredNetwork, StoredProfile } from '@headroom/client-sdk';
import { useNavigate } from 'react-router';
import { useIdentity } from '../access/identity';
import { figure, rounded } from '../format/figures';
import { dateTime } from '../format/times';
import { GridOfNetwork } from '../grids/grid-of-network';
import { type Columns, DataTable } from '../ui/data-table';
import { TABLE_FILES, UploadButton } from '../ui/file-buttons';
import { Page } from '../ui/layout';
import { TextLink } from '../ui/links';
import { Panel } from '../ui/panel';
import { Empty, Loaded } from '../ui/states';
import { useNetworks, useProfiles } from './queries';
import { UploadNetwork } from './upload-network';
import { WarningCount } from './warnings';

const NETWORK_COLUMNS: Columns<StoredNetwork> = [
  {
    header: 'File',
    cell: ({ id, fileName }) => <TextLink to={`/networks/${id}`}>{fileName}</TextLink>,
  },
  { header: 'Grid', cell: (network) => <GridOfNetwork network={network} /> },
  { header: 'Format', cell: ({ format }) => format },
  { header: 'Buses', isFigure: true, cell: ({ counts }) => figure(counts.buses) },
  { header: 'Branches', isFigure: true, cell: ({ counts }) => figure(counts.branches) },
  { header: 'Load (MW)', isFigure: true, cell: ({ loadMw }) => rounded(loadMw) },
  { header: 'Warnings', cell: ({ warnings }) => <WarningCount items={warnings} /> },
  { header: 'Uploaded', cell: ({ uploadedAt }) => dateTime(uploadedAt) },
];

const PROFILE_COLUMNS: Columns<StoredProfile> = [
  {
    header: 'File',
    cell: ({ id, fileName }) => <TextLink to={`/networks/profiles/${id}`}>{fileName}</TextLink>,
  },
  { header: 'Hours', isFigure: true, cell: ({ hours }) => figure(hours) },
  { header: 'Columns of load', isFigure: true, cell: ({ columns }) => figure(columns) },
  { header: 'Warnings', cell: ({ warnings }) => <WarningCount items={warnings} /> },
  { header: 'Uploaded', cell: ({ uploadedAt }) => dateTime(uploadedAt) },
];

export function NetworksPage() {
  const { client } = useIdentity();
  const networks = useNetworks();
  const profiles = useProfiles();
  const navigate = useNavigate();
  async function uploadProfile(file: File) {
    const { id } = await client.profiles.upload(file);
    await profiles.refetch();
    await navigate(`/networks/profiles/${id}`);
  }
  return (
    <Page title="Networks" hint="The files that studies are run on." actions={<UploadNetwork />}>
      <Panel title="Network models" isFlush>
        <Loaded query={networks}>
          {(rows) => (
            <DataTable
              label="Networks"
              rows={rows}
              columns={NETWORK_COLUMNS}
              empty={
                <Empty title="No networks yet">
                  Upload a MATPOWER case (.m) or a PSS/E file: RAW, revisions 30 to 36, or RAWX.
                </Empty>
              }
            />
          )}
        </Loaded>
      </Panel>
      <Panel
        title="Load profiles"
        isFlush
        actions={
          <UploadButton size="xs" accept={TABLE_FILES} onFile={uploadProfile}>
            Upload a profile
          </UploadButton>
        }
      >
        <Loaded query={profiles}>
          {(rows) => (
            <DataTable
              label="Load profiles"
              rows={rows}
              columns={PROFILE_COLUMNS}
              empty={
                <Empty title="No load profiles">
                  A profile is optional: a table of load over time, by area, zone or bus, as grid
                  operators publish it. With one, bidders learn how many hours a year they would be
                  cut.
                </Empty>
              }
            />
          )}
        </Loaded>
      </Panel>
    </Page>
  );
}
