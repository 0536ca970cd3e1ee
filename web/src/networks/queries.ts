import { LARGEST_PAGE, useLoad } from '../api/use-load';

export function useNetworks() {
  return useLoad(['networks'], (client) => client.networks.list(LARGEST_PAGE).all());
}

export function useNetwork(id: string) {
  return useLoad(['network', id], (client) => client.networks.get(id), { staleTime: Infinity });
}

export function useProfiles() {
  return useLoad(['profiles'], (client) => client.profiles.list(LARGEST_PAGE).all());
}
