import type { Job } from '@headroom/client-sdk';
import { NONE } from '../wording/figures';
import { capitalised } from '../wording/names';
import { dateTime } from '../wording/times';
import { useFileTitle } from '../networks/queries';
import type { Column } from '../ui/data-table';
import { TextLink } from '../ui/links';
import { JobStatus } from './job-status';
import { dispatchWords, jobTitle, outlineWords } from './job-words';

function NetworkTitle({ id }: { id: string }) {
  return useFileTitle('networks', id) ?? NONE;
}

/** The columns that the lists of studies and of maps start with. */
export function jobColumns(noun: 'Study' | 'Map', path: string): Column<Job>[] {
  return [
    {
      header: noun,
      cell: (job) => (
        <>
          <TextLink to={`${path}/${job.id}`}>{jobTitle(noun, job)}</TextLink>
          {job.name && <small>{dateTime(job.createdAt)}</small>}
        </>
      ),
    },
    { header: 'Network', cell: ({ networkId }) => <NetworkTitle id={networkId} /> },
    {
      header: 'Settings',
      cell: (job) => (
        <>
          {dispatchWords(job.outline.dispatch)}
          <small>{capitalised(outlineWords(job))}</small>
        </>
      ),
    },
    { header: 'Status', cell: (job) => <JobStatus job={job} /> },
  ];
}
