import type {
  HeadroomClient,
  StoredList,
  StoredNetwork,
  StoredProfile,
} from '@headroom/client-sdk';
import { LARGEST_PAGE, useLoad } from '../api/use-load';
import { fileTitle } from './file-options';

interface Files {
  networks: StoredNetwork;
  profiles: StoredProfile;
  lists: StoredList;
}

export type FileKind = keyof Files;

export function useFiles<Kind extends FileKind>(kind: Kind, archived = false) {
  const load = (client: HeadroomClient) => client[kind].list({ ...LARGEST_PAGE, archived }).all();
  return useLoad([kind, { archived }], (client) => load(client) as Promise<Files[Kind][]>);
}

/** Nothing is loaded without an id. */
export function useFile<Kind extends FileKind>(kind: Kind, id?: string | null) {
  return useLoad([kind, id], (client) => client[kind].get(id!) as Promise<Files[Kind]>, {
    staleTime: Infinity,
    enabled: !!id,
  });
}

export function useFileTitle(kind: FileKind, id?: string | null): string | undefined {
  const file = useFile(kind, id).data;
  return file && fileTitle(file);
}

export const useNetworks = () => useFiles('networks');
export const useNetwork = (id: string) => useFile('networks', id);
