import type { StudySpec } from '@headroom/client-sdk';
import type { PowerFlow } from '../../grid/power-flow';
import type { Draws } from './draws';
import { combined, LEAST_FACTOR, type Row } from './row';

const CUTOFF_ROUNDING = 1e-7;

/** Factors such as ½ on twin circuits can equal the cutoff, and rounding must not decide their side. */
export function leastMaterial(impactCutoff: number): number {
  return impactCutoff - CUTOFF_ROUNDING;
}

/** The smallest factor that counts on a row. */
export function leastCounted(impactCutoff: number, isPreExisting: boolean): number {
  return Math.max(LEAST_FACTOR, isPreExisting ? leastMaterial(impactCutoff) : 0);
}

/** The PTDFs of each column of a draw on some of the meters. */
export class DrawFactors {
  private readonly byMeter: Float64Array[];

  constructor(
    powerFlow: PowerFlow,
    private readonly draws: Draws,
    private readonly meters: number[],
    private readonly rules: Pick<StudySpec, 'counterflow' | 'impactCutoff'>,
  ) {
    this.byMeter = powerFlow.solveCases(meters, draws.columns.length, (first) =>
      draws.load(powerFlow, first, () => 1),
    );
  }

  /** What each MW counts for on a row, by the rules on counterflow and pre-existing overloads. */
  on(row: Row, isPreExisting: boolean): Float64Array {
    const least = leastCounted(this.rules.impactCutoff, isPreExisting);
    // Nothing obliges an earlier buyer to draw, so a commitment's counterflow is never credited.
    const credited = this.rules.counterflow ? this.draws.firstCommitted : 0;
    const factors = combined(row, this.byMeter);
    for (let column = 0; column < factors.length; column++) {
      if ((column < credited ? Math.abs(factors[column]) : factors[column]) < least)
        factors[column] = 0;
    }
    return factors;
  }

  /** As `Draws.reach`, on these meters alone, and with no power flow. */
  reach(drawMw: Float64Array): Float64Array {
    const reachMw = new Float64Array(2 * this.byMeter.length);
    for (const meter of this.meters) {
      const factors = this.byMeter[meter];
      let netMw = 0;
      let grossMw = 0;
      for (let column = 0; column < factors.length; column++) {
        const mw = factors[column] * drawMw[column];
        netMw += mw;
        grossMw += Math.abs(mw);
      }
      reachMw[2 * meter] = (grossMw + netMw) / 2;
      reachMw[2 * meter + 1] = (grossMw - netMw) / 2;
    }
    return reachMw;
  }
}
