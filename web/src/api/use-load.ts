import type { HeadroomClient } from '@headroom/client-sdk';
import { useQuery, type UseQueryOptions } from '@tanstack/react-query';
import { useIdentity } from '../access/identity';

export type Load<Data> = (client: HeadroomClient) => Promise<Data>;
export type LoadOptions<Data> = Omit<UseQueryOptions<Data>, 'queryKey' | 'queryFn'>;

/** For a list that is fetched whole. */
export const LARGEST_PAGE = { limit: 1000 };

export function useLoad<Data>(key: unknown[], load: Load<Data>, options?: LoadOptions<Data>) {
  const { client } = useIdentity();
  return useQuery({ queryKey: key, queryFn: () => load(client), ...options });
}
