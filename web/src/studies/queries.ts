import { LARGEST_PAGE, useLoad } from '../api/use-load';
import { useJob } from './job-state';
import type { ListedStudy, StoredStudy } from './stored-study';

export function useStudy(id: string) {
  return useJob(['study', id], (client) => client.studies.get(id) as Promise<StoredStudy>);
}

/** Newest first, without those in the archive. */
export function useFinishedStudies(networkId?: string) {
  return useLoad(['studies', 'finished', networkId], async (client) => {
    const studies = await client.studies.list({ ...LARGEST_PAGE, networkId }).all();
    return studies.filter(({ status }) => status === 'done') as ListedStudy[];
  });
}
