/** A network as its file states it, in MW and per unit, with equipment out of service still in it. */
export interface Network {
  format: string;
  baseMva: number;
  buses: Bus[];
  generators: Generator[];
  branches: Branch[];
  dcLines: DcLine[];
  /** What the reader assumed or left out. */
  warnings: string[];
}

export interface Bus {
  number: number;
  name: string | null;
  /** 1 load, 2 generator, 3 reference, 4 isolated. */
  type: 1 | 2 | 3 | 4;
  loadMw: number;
  /** Shunt conductance at 1 per unit voltage: load that never varies. */
  shuntMw: number;
  area: number;
  baseKv: number;
}

export interface Generator {
  bus: number;
  setPointMw: number;
  minMw: number;
  maxMw: number;
  inService: boolean;
}

/** A line or transformer. Users know it by its number: its place in `branches`, from 1. */
export interface Branch {
  from: number;
  to: number;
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

/** A fixed transfer. The two figures differ by the line's losses. */
export interface DcLine {
  from: number;
  to: number;
  sentMw: number;
  receivedMw: number;
  inService: boolean;
}
