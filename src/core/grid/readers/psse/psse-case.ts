import { Refusal } from '../../../common/refusal';
import { plainText } from '../../../files/plain-text';
import type { Network } from '../../network';
import { NetworkBuilder } from '../network-builder';
import type { Item } from './item';

const DEFAULT_BASE_MVA = 100;
const MAX_CAUSE_LENGTH = 160;
const MAX_LEFT_OUT = 10_000;

export interface Ratings {
  rateAMw: number;
  rateBMw: number;
  rateCMw: number;
}

/** A point of an impedance correction table: the complex factor at a ratio or an angle. */
export interface CorrectionPoint {
  setting: number;
  real: number;
  imaginary: number;
}

export type ItemReader = (item: Item, psse: PsseCase) => void;

/** A RAW or RAWX case part of the way through being read. */
export class PsseCase {
  readonly network: NetworkBuilder;
  /** Each bus's voltage in the saved solution, in per unit. */
  readonly voltages = new Map<number, number>();
  readonly ratingSets = new Map<string, Ratings>();
  readonly correctionTables = new Map<number, CorrectionPoint[]>();
  /** Work that needs data from further on in the file. */
  readonly lastSteps: (() => void)[] = [];
  highestBus = 0;
  private leftOutCount = 0;
  private readonly isMarkedAsChanges: boolean;

  constructor(
    format: string,
    private readonly caseId: Item,
  ) {
    this.isMarkedAsChanges = caseId.code('ic', [0, 1]) === 1;
    this.network = new NetworkBuilder(format, caseId.number('sbase', DEFAULT_BASE_MVA));
  }

  /** `readEquipment` passes every item of the file to its reader. */
  build(readEquipment: () => void): Network {
    try {
      readEquipment();
    } catch (error) {
      const isBusMissing = error instanceof Refusal && /not among the buses/.test(error.message);
      throw isBusMissing && this.isMarkedAsChanges ? this.notWhole(error.message) : error;
    }
    for (const step of this.lastSteps) step();
    if (this.isMarkedAsChanges) {
      if (!this.network.hasReferenceBus()) throw this.notWhole('it has no swing bus');
      this.network.warn('IC is 1, which marks changes to another case, but it is read as whole');
    }
    return this.network.build();
  }

  /**
   * Public cases carry devices at buses that they do not have, and other leftovers. A device that
   * cannot be modelled is left out with a warning, and the result says whether it was.
   */
  attempt(kind: string, read: () => void, locate = (error: unknown) => error): boolean {
    try {
      read();
      return true;
    } catch (thrown) {
      const error = locate(thrown);
      if (!(error instanceof Refusal) || error.code !== 'invalid') throw error;
      if (++this.leftOutCount > MAX_LEFT_OUT) {
        throw new Refusal(
          'too-large',
          `the file has over ${MAX_LEFT_OUT} faults. The last is ${error.message}`,
        );
      }
      const cause = plainText(error.message, MAX_CAUSE_LENGTH);
      this.network.warn(`Some ${kind} data cannot be modelled, and is left out`, cause);
      return false;
    }
  }

  /** For a field that stored files were once accepted without reading, and so must not be refused for. */
  numberOr(item: Item, name: string, fallback: number): number {
    if (item.isNumber(name) || !item.has(name)) return item.number(name, fallback);
    this.network.warn(
      'Some fields take their defaults',
      item.fault(name, 'is not a number').message,
    );
    return fallback;
  }

  private notWhole(evidence: string): Refusal {
    const problem = `is 1, and this file holds changes to another case, not a whole one: ${evidence}`;
    return this.caseId.fault('ic', problem);
  }
}
