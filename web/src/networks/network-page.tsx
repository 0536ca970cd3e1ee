import type { BranchFlow, IslandSummary, StoredNetwork } from '@headroom/client-sdk';
import { Button, Text } from '@mantine/core';
import { useNavigate, useParams } from 'react-router';
import { useIdentity } from '../access/identity';
import { ArchivedNote } from '../filing/archive';
import { FilingMenu } from '../filing/filing-menu';
import { figure, NONE, rounded } from '../wording/figures';
import { dateTime } from '../wording/times';
import { NoGridNote } from '../grids/grid-of-network';
import { BLANK_MAP, useStartMap } from '../maps/map-form';
import { BLANK_STUDY } from '../studies/form/study-form';
import { useStartStudy } from '../studies/form/use-start-study';
import { type Columns, DataTable } from '../ui/data-table';
import { Hash, Stat, Stats } from '../ui/facts';
import { UploadButton } from '../ui/file-buttons';
import { Page, SideBySide } from '../ui/layout';
import { Panel } from '../ui/panel';
import { Empty, Loaded } from '../ui/states';
import { Note, Tag } from '../ui/tones';
import { branchName } from './equipment-names';
import { fileTitle } from './file-options';
import { useNetwork } from './queries';
import { Warnings } from './warnings';

function loading({ mw, ratingMw }: BranchFlow) {
  if (ratingMw === null) return NONE;
  const share = Math.abs(mw) / ratingMw;
  const text = `${rounded(share * 100)}%`;
  return share > 1 ? <Tag tone="bad">{text}</Tag> : text;
}

const FLOW_COLUMNS: Columns<BranchFlow> = [
  { header: 'Branch', cell: branchName },
  { header: 'Flow (MW)', isFigure: true, cell: ({ mw }) => rounded(Math.abs(mw)) },
  {
    header: 'Rating (MW)',
    isFigure: true,
    cell: ({ ratingMw }) => (ratingMw === null ? 'Unlimited' : rounded(ratingMw)),
  },
  { header: 'Loading', isFigure: true, cell: loading },
];

const ISLAND_COLUMNS: Columns<IslandSummary> = [
  {
    header: 'Reference bus',
    cell: ({ referenceBus }) => referenceBus ?? <Tag tone="warn">No source</Tag>,
  },
  { header: 'Buses', isFigure: true, cell: ({ buses }) => figure(buses) },
  { header: 'Load (MW)', isFigure: true, cell: ({ loadMw }) => rounded(loadMw) },
  { header: 'Generation (MW)', isFigure: true, cell: ({ generationMw }) => rounded(generationMw) },
];

function NetworkReport({ network }: { network: StoredNetwork }) {
  const { id, fileName, format, uploadedAt, counts, loadMw, warnings } = network;
  const { networks, lists } = useIdentity().client;
  const startStudy = useStartStudy();
  const startMap = useStartMap();
  const navigate = useNavigate();
  async function uploadList(file: File) {
    const list = await lists.upload(file, { networkId: id });
    await navigate(`/networks/lists/${list.id}?network=${id}`);
  }
  return (
    <Page
      title={fileTitle(network)}
      hint={`${network.name ? `${fileName}, ` : ''}${format}, uploaded ${dateTime(uploadedAt)}`}
      parent={{ to: '/networks', label: 'Networks' }}
      actions={
        <>
          <FilingMenu
            noun="network"
            title={fileTitle(network)}
            item={network}
            calls={networks}
            listAt="/networks"
          />
          <UploadButton accept=".con,.mon" onFile={uploadList}>
            Upload a .con or .mon list
          </UploadButton>
          <Button variant="default" onClick={() => startStudy({ ...BLANK_STUDY, networkId: id })}>
            Study this network
          </Button>
          <Button onClick={() => startMap({ ...BLANK_MAP, networkId: id })}>
            Map its capacity
          </Button>
        </>
      }
    >
      <NoGridNote network={network} />
      <ArchivedNote noun="network" item={network} />
      <Stats>
        <Stat label="Buses">{figure(counts.buses)}</Stat>
        <Stat label="Branches">{figure(counts.branches)}</Stat>
        <Stat label="Generators">{figure(counts.generators)}</Stat>
        <Stat label="DC lines">{figure(counts.dcLines)}</Stat>
        <Stat label="Load">{rounded(loadMw)} MW</Stat>
      </Stats>
      <Warnings items={warnings} />
      {warnings.length === 0 && <Note tone="good">The file was read without warnings.</Note>}
      <SideBySide>
        <Panel title="Most loaded branches" hint="At the file’s own set-points." isFlush>
          <DataTable
            label="Most loaded branches"
            rows={network.mostLoaded}
            columns={FLOW_COLUMNS}
            empty={<Empty title="No branch has a rating" />}
          />
        </Panel>
        <Panel title="Islands" hint="Parts of the network that no branch joins." isFlush>
          <DataTable
            label="Islands"
            rows={network.islands}
            columns={ISLAND_COLUMNS}
            pageSize={10}
          />
        </Panel>
      </SideBySide>
      <Text c="dimmed">
        SHA-256 <Hash>{network.sha256}</Hash>
      </Text>
    </Page>
  );
}

export function NetworkPage() {
  const { networkId = '' } = useParams();
  return (
    <Loaded query={useNetwork(networkId)}>
      {(network) => <NetworkReport network={network} />}
    </Loaded>
  );
}
