/** A network as its file states it, in MW and per unit, with equipment out of service still in it. */
export interface Network {
  format: string;
  baseMva: number;
  buses: Bus[];
  generators: Generator[];
  branches: Branch[];
  dcLines: DcLine[];
  threeWindingTransformers: ThreeWindingTransformer[];
  multiSectionLines: MultiSectionLine[];
  /** The areas and zones that the file lists. Buses may also name others. */
  areas: Region[];
  zones: Region[];
  /** What it holds that an earlier model read differently. */
  features: NetworkFeature[];
  /** What the reader assumed or left out. */
  warnings: string[];
}

export type NetworkFeature =
  | 'generator-at-load-bus'
  | 'dc-losses'
  | 'dc-or-facts-device'
  | 'induction-machine'
  | 'impedance-correction'
  | 'named-fields';

export interface Bus {
  number: number;
  name: string | null;
  /** 1 load, 2 generator, 3 reference, 4 isolated. */
  type: 1 | 2 | 3 | 4;
  loadMw: number;
  /** How `loadMw` divides, where any of it is outside the bus's area or zone. See `loadsOf`. */
  loads?: BusLoad[];
  /** Load that never varies: shunt conductance at 1 per unit voltage, and induction machines. */
  shuntMw: number;
  area: number;
  zone: number;
  baseKv: number;
}

/** In a RAW file each load has an area and a zone of its own, which need not be its bus's. */
export interface BusLoad {
  area: number;
  zone: number;
  mw: number;
}

export interface Region {
  number: number;
  name: string | null;
}

/** Users know a generator by its number: its place in `generators`, from 1. */
export interface Generator {
  bus: number;
  /** The id that tells it from others at its bus, in capitals. MATPOWER cases have none. */
  unit?: string;
  setPointMw: number;
  minMw: number;
  maxMw: number;
  inService: boolean;
}

/** A line or transformer. Users know it by its number: its place in `branches`, from 1. */
export interface Branch {
  from: number;
  to: number;
  /** The id that tells it from parallel branches, in capitals. MATPOWER cases have none. */
  circuit?: string;
  reactancePu: number;
  /** 0 means 1. */
  tap: number;
  shiftDegrees: number;
  /** 0 means unlimited. */
  rateAMw: number;
  rateBMw: number;
  rateCMw: number;
  inService: boolean;
}

/** It is modelled as three branches, from each winding's bus to a new bus at the star point. */
export interface ThreeWindingTransformer {
  buses: number[];
  circuit: string;
  starBus: number;
  /** The windings' branch numbers, from 1, in the order of `buses`. */
  branches: number[];
}

/** Branches in series that are switched as one line. */
export interface MultiSectionLine {
  /** From one end to the other. */
  buses: number[];
  circuit: string;
}

/** A fixed transfer, by a DC line or a series FACTS device. The two figures differ by its losses. */
export interface DcLine {
  from: number;
  to: number;
  sentMw: number;
  receivedMw: number;
  inService: boolean;
}

/** A bus's load, with one part for each area and zone that it belongs to. */
export function loadsOf({ loads, area, zone, loadMw }: Bus): BusLoad[] {
  return loads ?? [{ area, zone, mw: loadMw }];
}
