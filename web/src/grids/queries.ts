import { useQueryClient } from '@tanstack/react-query';
import { LARGEST_PAGE, useLoad } from '../api/use-load';

/** Everything that a change to a grid or its register can outdate is loaded under this key. */
export const GRIDS_KEY = 'grids';

export function useGrids() {
  return useLoad([GRIDS_KEY], (client) => client.grids.list(LARGEST_PAGE).all());
}

export function useGrid(id: string) {
  return useLoad([GRIDS_KEY, id], (client) => client.grids.get(id));
}

export function useReloadGrids(): () => Promise<unknown> {
  const queries = useQueryClient();
  const keys = [GRIDS_KEY, 'networks'];
  return () => Promise.all(keys.map((key) => queries.invalidateQueries({ queryKey: [key] })));
}
