import type { HeadroomClient } from '@headroom/client-sdk';
import { LARGEST_PAGE, useLoad } from '../api/use-load';
import { mw } from '../format/figures';
import { fileTitle } from '../networks/file-options';
import { useJob } from './job-state';
import { jobTitle } from './job-words';

export function useStudy(id: string) {
  return useJob(['study', id], (client) => client.studies.get(id));
}

/** Newest first, without those in the archive. */
export function useFinishedStudies(networkId?: string) {
  return useLoad(['studies', 'finished', networkId], async (client) => {
    const studies = await client.studies.list({ ...LARGEST_PAGE, networkId }).all();
    return studies.filter(({ status }) => status === 'done');
  });
}

/** Finished studies by id, each with its network and totals. The chosen one is there even if archived. */
export function useStudyOptions(chosenId: string | null) {
  async function load({ studies, networks }: HeadroomClient) {
    const [listed, ...files] = await Promise.all([
      studies.list(LARGEST_PAGE).all(),
      networks.list(LARGEST_PAGE).all(),
      networks.list({ ...LARGEST_PAGE, archived: true }).all(),
    ]);
    if (chosenId && !listed.some(({ id }) => id === chosenId))
      listed.push(await studies.get(chosenId));
    const titles = new Map(files.flat().map((file) => [file.id, fileTitle(file)]));
    const options: Record<string, string> = {};
    for (const study of listed) {
      const { id, networkId, totals } = study;
      if (!totals) continue;
      options[id] =
        `${jobTitle('Study', study)}, on ${titles.get(networkId)}: ${mw(totals.firmMw)} firm, ${mw(totals.flexibleMw)} flexible`;
    }
    return options;
  }
  return useLoad(['studies', 'options'], load, { gcTime: 0 });
}
