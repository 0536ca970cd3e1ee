import type { Page as ListPage } from '@headroom/client-sdk';
import { Button, Checkbox } from '@mantine/core';
import { useState } from 'react';
import { useNavigate } from 'react-router';
import { useIdentity } from '../access/identity';
import { PagedTable } from '../api/paged-table';
import { useArchiveSwitch } from '../filing/archive';
import { FilingMenu } from '../filing/filing-menu';
import { exactMw, NONE } from '../wording/figures';
import type { Columns } from '../ui/data-table';
import { Page } from '../ui/layout';
import { LinkButton } from '../ui/links';
import { Panel } from '../ui/panel';
import { Empty } from '../ui/states';
import { jobColumns } from './job-columns';
import { isUnderWay } from './job-status';
import { jobTitle } from './job-words';
import type { ListedStudy } from './stored-study';

export function StudiesPage() {
  const { studies } = useIdentity().client;
  const navigate = useNavigate();
  const [archived, archiveSwitch] = useArchiveSwitch();
  const [ticked, setTicked] = useState<ListedStudy[]>([]);
  const [older, newer] = ticked.toSorted((a, b) => a.createdAt.localeCompare(b.createdAt));

  const columns: Columns<ListedStudy> = [
    {
      header: 'Compare',
      isHeaderHidden: true,
      width: '2.5rem',
      cell: (study) => (
        <Checkbox
          aria-label={`Compare ${jobTitle('Study', study)}`}
          disabled={study.status !== 'done'}
          checked={ticked.some(({ id }) => id === study.id)}
          onChange={({ currentTarget }) =>
            setTicked(
              currentTarget.checked
                ? [...ticked.slice(-1), study]
                : ticked.filter(({ id }) => id !== study.id),
            )
          }
        />
      ),
    },
    ...jobColumns('Study', '/studies'),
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
    {
      header: 'Actions',
      isHeaderHidden: true,
      width: '3rem',
      cell: (study) => (
        <FilingMenu noun="study" title={jobTitle('Study', study)} item={study} calls={studies} />
      ),
    },
  ];

  return (
    <Page
      title="Studies"
      hint="How much capacity each site can take."
      actions={
        <>
          {archiveSwitch}
          <LinkButton to="/studies/new">New study</LinkButton>
        </>
      }
    >
      <Panel
        title={archived ? 'Archived studies' : 'All studies'}
        hint="Tick two to see them side by side."
        actions={
          <Button
            variant="default"
            size="xs"
            disabled={!newer}
            onClick={() => void navigate(`/studies/compare?a=${older.id}&b=${newer.id}`)}
          >
            Compare
          </Button>
        }
        isFlush
      >
        <PagedTable
          label="Studies"
          queryKey={['studies', { archived }]}
          load={(client, page) =>
            client.studies.list({ ...page, archived }) as Promise<ListPage<ListedStudy>>
          }
          rowKey={({ id }) => id}
          isChanging={isUnderWay}
          columns={columns}
          empty={
            archived ? (
              <Empty title="None in the archive" />
            ) : (
              <Empty title="No studies yet">
                A study turns a network and a list of sites into products that you can auction.
              </Empty>
            )
          }
        />
      </Panel>
    </Page>
  );
}
