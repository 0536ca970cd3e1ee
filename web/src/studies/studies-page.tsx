import type { StudyListing } from '@headroom/client-sdk';
import { PagedTable } from '../api/paged-table';
import { exactMw, NONE } from '../format/figures';
import { dateTime } from '../format/times';
import { useNetwork } from '../networks/queries';
import type { Columns } from '../ui/data-table';
import { Page } from '../ui/layout';
import { LinkButton, TextLink } from '../ui/links';
import { Panel } from '../ui/panel';
import { Empty } from '../ui/states';
import { isUnderWay, StudyStatus } from './study-status';

function NetworkName({ id }: { id: string }) {
  return useNetwork(id).data?.fileName ?? NONE;
}

const COLUMNS: Columns<StudyListing> = [
  {
    header: 'Started',
    cell: ({ id, createdAt }) => <TextLink to={`/studies/${id}`}>{dateTime(createdAt)}</TextLink>,
  },
  { header: 'Network', cell: ({ networkId }) => <NetworkName id={networkId} /> },
  { header: 'Load', cell: ({ profileId }) => (profileId ? 'Hourly profile' : 'Sampled') },
  { header: 'Status', cell: (study) => <StudyStatus study={study} /> },
  {
    header: 'Firm (MW)',
    isFigure: true,
    cell: ({ totals }) => (totals ? exactMw(totals.firmMw) : NONE),
  },
  {
    header: 'Flexible (MW)',
    isFigure: true,
    cell: ({ totals }) => (totals ? exactMw(totals.flexibleMw) : NONE),
  },
];

export function StudiesPage() {
  return (
    <Page
      title="Studies"
      hint="How much capacity each site can take."
      actions={<LinkButton to="/studies/new">New study</LinkButton>}
    >
      <Panel title="All studies" isFlush>
        <PagedTable
          label="Studies"
          queryKey={['studies']}
          load={(client, page) => client.studies.list(page)}
          isChanging={isUnderWay}
          columns={COLUMNS}
          empty={
            <Empty title="No studies yet">
              A study turns a network and a list of sites into products that you can auction.
            </Empty>
          }
        />
      </Panel>
    </Page>
  );
}
