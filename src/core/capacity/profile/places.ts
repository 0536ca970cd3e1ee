import type { Grid } from '../../grid/grid';
import { loadsOf, type Network } from '../../grid/network';

export const WHOLE_NETWORK = 'total';

/** One bus's load in one area and zone. */
export interface LoadPart {
  /** The bus's index in the grid. */
  bus: number;
  mw: number;
}

/** A bus, a zone, an area or the whole network: somewhere that a profile's column can land. */
export interface Place {
  /** As `profileColumns` writes it, such as `area 1`. */
  id: string;
  kind: 'bus' | 'zone' | 'area' | 'total';
  name: string | null;
  /** A part is the same object in each of the places that hold it. */
  parts: LoadPart[];
  /** The network file's load there. */
  loadMw: number;
}

/** Every place in the file, by its id. A load belongs to its own area and zone, which may not be its bus's. */
export function placesOf(network: Network, grid: Grid): Map<string, Place> {
  const places = new Map<string, Place>();
  const placeAt = (kind: Place['kind'], number?: number) => {
    const id = number === undefined ? WHOLE_NETWORK : `${kind} ${number}`;
    if (!places.has(id)) places.set(id, { id, kind, name: null, parts: [], loadMw: 0 });
    return places.get(id)!;
  };
  const whole = placeAt('total');
  for (const stated of network.buses) {
    const atBus = placeAt('bus', stated.number);
    atBus.name = stated.name;
    placeAt('area', stated.area);
    const bus = grid.busIndex.get(stated.number);
    if (bus === undefined) continue;
    for (const { area, zone, mw } of loadsOf(stated)) {
      const part = { bus, mw };
      for (const place of [atBus, placeAt('zone', zone), placeAt('area', area), whole]) {
        place.parts.push(part);
        place.loadMw += mw;
      }
    }
  }
  for (const { number, name } of network.areas) placeAt('area', number).name = name;
  for (const { number, name } of network.zones) placeAt('zone', number).name = name;
  return places;
}

export function hasLoad({ parts }: Pick<Place, 'parts'>): boolean {
  return parts.some(({ mw }) => mw !== 0);
}

export function describePlace({ id, name }: Place): string {
  return id === WHOLE_NETWORK ? 'the whole network' : name ? `${id} (${name})` : id;
}
