import type { StudySpec } from '@headroom/client-sdk';
import { inBatches, LANES } from '../../grid/lanes/lane-machine';
import type { PowerFlow } from '../../grid/power-flow';
import { combined, LEAST_FACTOR, type Row } from './row';

const CUTOFF_ROUNDING = 1e-7;

/** The most that any draw between zero and `drawMw` adds to each side, by a power flow for each site. */
export function reachOf(
  powerFlow: PowerFlow,
  siteBuses: number[],
  drawMw: Float64Array,
): Float64Array {
  const { meterCount, meterLanes } = powerFlow;
  const reachMw = new Float64Array(2 * meterCount);
  inBatches(siteBuses, (buses, first) => {
    powerFlow.loadEach(buses, (_, lane) => drawMw[first + lane]);
    powerFlow.solve();
    for (let meter = 0; meter < meterCount; meter++) {
      let netMw = 0;
      let grossMw = 0;
      for (let cell = meter * LANES; cell < (meter + 1) * LANES; cell++) {
        netMw += meterLanes[cell];
        grossMw += Math.abs(meterLanes[cell]);
      }
      reachMw[2 * meter] += (grossMw + netMw) / 2;
      reachMw[2 * meter + 1] += (grossMw - netMw) / 2;
    }
  });
  return reachMw;
}

/** Factors such as ½ on twin circuits can equal the cutoff, and rounding must not decide their side. */
export function leastMaterial(impactCutoff: number): number {
  return impactCutoff - CUTOFF_ROUNDING;
}

/** The shift factors of the sites on some of the meters. */
export class SiteFactors {
  private readonly byMeter: Float64Array[];

  constructor(
    powerFlow: PowerFlow,
    siteBuses: number[],
    private readonly meters: number[],
    private readonly rules: Pick<StudySpec, 'counterflow' | 'impactCutoff'>,
  ) {
    this.byMeter = powerFlow.solveCases(meters, siteBuses.length, (first) => {
      powerFlow.loadEach(siteBuses.slice(first, first + LANES), () => 1);
    });
  }

  /** What each MW at each site counts for on a row, by the rules on counterflow and old overloads. */
  on(row: Row, isPreExisting: boolean): Float64Array {
    const { counterflow, impactCutoff } = this.rules;
    const least = Math.max(LEAST_FACTOR, isPreExisting ? leastMaterial(impactCutoff) : 0);
    const factors = combined(row, this.byMeter);
    for (let site = 0; site < factors.length; site++) {
      if ((counterflow ? Math.abs(factors[site]) : factors[site]) < least) factors[site] = 0;
    }
    return factors;
  }

  /** As `reachOf`, on these meters alone, and with no power flow. */
  reach(drawMw: Float64Array): Float64Array {
    const reachMw = new Float64Array(2 * this.byMeter.length);
    for (const meter of this.meters) {
      const factors = this.byMeter[meter];
      let netMw = 0;
      let grossMw = 0;
      for (let site = 0; site < factors.length; site++) {
        const mw = factors[site] * drawMw[site];
        netMw += mw;
        grossMw += Math.abs(mw);
      }
      reachMw[2 * meter] = (grossMw + netMw) / 2;
      reachMw[2 * meter + 1] = (grossMw - netMw) / 2;
    }
    return reachMw;
  }
}
