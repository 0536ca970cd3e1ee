import { ceilingOf, combined, meterOf, signOf, type Row } from '../limits/row';
import type { Measure } from './loading';

/** The flows on some of the meters, in each of a set of scenarios. */
export class Scenarios {
  /** By side: the highest flow of the set, or the worst case on a meter that was not followed. */
  readonly highestMw: Float64Array;

  /** `byMeter` holds each followed meter's departures from its `baseMw`, which is added in place. */
  constructor(
    readonly count: number,
    private readonly byMeter: Float64Array[],
    baseMw: Float64Array,
    peakMw: Float64Array,
  ) {
    this.highestMw = peakMw.slice();
    byMeter.forEach((flowsMw, meter) => {
      const meterBaseMw = baseMw[meter];
      let highMw = -Infinity;
      let lowMw = Infinity;
      for (let i = 0; i < count; i++) {
        const mw = (flowsMw[i] += meterBaseMw);
        if (mw > highMw) highMw = mw;
        if (mw < lowMw) lowMw = mw;
      }
      this.highestMw[2 * meter] = highMw;
      this.highestMw[2 * meter + 1] = -lowMw;
    });
  }

  /** A row's flow in each scenario, in a new array. */
  flowsOn(row: Row): Float64Array {
    return combined(row, this.byMeter);
  }

  forEachAbove(
    row: Row,
    thresholdMw: number,
    visit: (scenario: number, flowMw: number) => void,
  ): void {
    if (ceilingOf(row, this.highestMw) <= thresholdMw) return;
    // Most rows have one shift at most, and need no array of their own.
    const isSimple = row.shifts.length <= 1;
    const shift = isSimple ? row.shifts.at(0) : undefined;
    const own = isSimple ? this.byMeter[meterOf(row.side)] : this.flowsOn(row);
    const sign = isSimple ? signOf(row.side) : 1;
    const shifted = shift ? this.byMeter[meterOf(shift.side)] : own;
    const multiple = shift ? shift.weight * signOf(shift.side) : 0;
    for (let scenario = 0; scenario < own.length; scenario++) {
      const flowMw = sign * own[scenario] + multiple * shifted[scenario];
      if (flowMw > thresholdMw) visit(scenario, flowMw);
    }
  }

  /** The set's own worst case. */
  highest(): Measure {
    const of = (rows: Row[]) =>
      rows.map((row) => {
        if (row.shifts.length === 0) return this.highestMw[row.side];
        const flowsMw = this.flowsOn(row);
        return flowsMw[placeOfHighest(flowsMw)];
      });
    return { ceilingMw: this.highestMw, of };
  }
}

export function placeOfHighest(values: Float64Array): number {
  let best = 0;
  for (let i = 1; i < values.length; i++) if (values[i] > values[best]) best = i;
  return best;
}
