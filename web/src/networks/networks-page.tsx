import type { StoredFile, StoredList, StoredNetwork, StoredProfile } from '@headroom/client-sdk';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { useIdentity } from '../access/identity';
import { useArchiveSwitch } from '../filing/archive';
import { FilingMenu } from '../filing/filing-menu';
import { figure, rounded } from '../wording/figures';
import { dateTime } from '../wording/times';
import { GridOfNetwork } from '../grids/grid-of-network';
import { type Columns, DataTable } from '../ui/data-table';
import { TABLE_FILES, UploadButton } from '../ui/file-buttons';
import { Page } from '../ui/layout';
import { TextLink } from '../ui/links';
import { Panel } from '../ui/panel';
import { Empty, Loaded } from '../ui/states';
import { fileTitle, LIST_NAMES } from './file-options';
import { type FileKind, useFiles } from './queries';
import { UploadNetwork } from './upload-network';
import { WarningCount } from './warnings';

const KINDS: Record<FileKind, { label: string; noun: string; path: string }> = {
  networks: { label: 'Networks', noun: 'network', path: '/networks' },
  profiles: { label: 'Load profiles', noun: 'profile', path: '/networks/profiles' },
  lists: { label: 'Lists', noun: 'list', path: '/networks/lists' },
};

const NETWORK_COLUMNS: Columns<StoredNetwork> = [
  { header: 'Grid', cell: (network) => <GridOfNetwork network={network} /> },
  { header: 'Format', cell: ({ format }) => format },
  { header: 'Buses', isFigure: true, cell: ({ counts }) => figure(counts.buses) },
  { header: 'Branches', isFigure: true, cell: ({ counts }) => figure(counts.branches) },
  { header: 'Load (MW)', isFigure: true, cell: ({ loadMw }) => rounded(loadMw) },
  { header: 'Warnings', cell: ({ warnings }) => <WarningCount items={warnings} /> },
];

const PROFILE_COLUMNS: Columns<StoredProfile> = [
  { header: 'Hours', isFigure: true, cell: ({ hours }) => figure(hours) },
  { header: 'Columns of load', isFigure: true, cell: ({ columns }) => figure(columns) },
  { header: 'Warnings', cell: ({ warnings }) => <WarningCount items={warnings} /> },
];

const LIST_COLUMNS: Columns<StoredList> = [
  { header: 'Kind', cell: ({ kind }) => LIST_NAMES[kind] },
];

interface FileTableProps<Row> {
  kind: FileKind;
  query: UseQueryResult<Row[]>;
  columns: Columns<Row>;
  empty: ReactNode;
}

function FileTable<Row extends StoredFile>({ kind, query, columns, empty }: FileTableProps<Row>) {
  const { client } = useIdentity();
  const { label, noun, path } = KINDS[kind];
  const allColumns: Columns<Row> = [
    {
      header: 'File',
      cell: (file) => (
        <>
          <TextLink to={`${path}/${file.id}`}>{fileTitle(file)}</TextLink>
          {file.name && <small>{file.fileName}</small>}
        </>
      ),
    },
    ...columns,
    { header: 'Uploaded', width: '14rem', cell: ({ uploadedAt }) => dateTime(uploadedAt) },
    {
      header: 'Actions',
      isHeaderHidden: true,
      width: '3rem',
      cell: (file) => (
        <FilingMenu noun={noun} title={fileTitle(file)} item={file} calls={client[kind]} />
      ),
    },
  ];
  return (
    <Loaded query={query}>
      {(rows) => (
        <DataTable
          label={label}
          rows={rows}
          rowKey={({ id }) => id}
          columns={allColumns}
          empty={empty}
        />
      )}
    </Loaded>
  );
}

export function NetworksPage() {
  const { client } = useIdentity();
  const [archived, archiveSwitch] = useArchiveSwitch();
  const navigate = useNavigate();
  async function uploadProfile(file: File) {
    const { id } = await client.profiles.upload(file);
    await navigate(`/networks/profiles/${id}`);
  }
  const empty = (title: string, text: string) =>
    archived ? <Empty title="None in the archive" /> : <Empty title={title}>{text}</Empty>;
  return (
    <Page
      title="Networks"
      hint="The files that maps and studies are run on."
      actions={
        <>
          {archiveSwitch}
          <UploadNetwork />
        </>
      }
    >
      <Panel title="Network models" isFlush>
        <FileTable
          kind="networks"
          query={useFiles('networks', archived)}
          columns={NETWORK_COLUMNS}
          empty={empty(
            'No networks yet',
            'Upload a MATPOWER case (.m) or a PSS/E file: RAW, revisions 30 to 36, or RAWX.',
          )}
        />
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
        <FileTable
          kind="profiles"
          query={useFiles('profiles', archived)}
          columns={PROFILE_COLUMNS}
          empty={empty(
            'No load profiles',
            'A profile is optional: a table of load over time, by area, zone or bus, as grid operators publish it. With one, bidders learn how many hours a year they would be cut.',
          )}
        />
      </Panel>
      <Panel title="Contingency and monitoring lists" isFlush>
        <FileTable
          kind="lists"
          query={useFiles('lists', archived)}
          columns={LIST_COLUMNS}
          empty={empty(
            'No lists',
            'Your own PSS/E .con and .mon files are optional. Upload them on a network’s page, or in a study’s settings.',
          )}
        />
      </Panel>
    </Page>
  );
}
