import type { NetworkBuilder } from '../network-builder';
import type { RawLines } from './lines';
import type { RawRecord } from './record';

/** A RAW file part of the way through being read. */
export interface RawCase {
  revision: number;
  lines: RawLines;
  network: NetworkBuilder;
  /** Each bus's voltage in the saved solution, in per unit. */
  voltages: Map<number, number>;
  highestBus: number;
}

/** Reads one item, from its first line on. */
export type ItemReader = (record: RawRecord, raw: RawCase) => void;
