/** Hourly load, one column an area or a bus. */
export interface LoadProfile {
  /** The start of each hour, ascending, in whole hours since 1970. Hours may be missing or repeated. */
  hours: number[];
  columns: ProfileColumn[];
  warnings: string[];
}

export interface ProfileColumn {
  /** `unstated` is a bare number in the header, which only the network can settle. */
  kind: 'area' | 'bus' | 'unstated';
  number: number;
  /** One figure for each of the profile's hours. */
  loadMw: Float64Array;
}
