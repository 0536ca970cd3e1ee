import type { Uncertainty } from '@headroom/client-sdk';
import { LANES } from '../../grid/lanes/lane-machine';

const QUANTILES = 0x10000;
const INTEGRATION_STEPS = 4_096;
/** No quantile lies beyond this many standard deviations. */
const WIDEST_CUT = 6;
const WARM_UP_DRAWS = 15;

/**
 * Draws of a normal deviation, truncated at the band, as shares of a load. Each is one of 65,536 equally
 * likely quantiles, picked by the sfc32 generator. Only exactly rounded arithmetic is used, with no
 * `Math.exp`, so that a seed gives the same bits on every machine.
 */
export class Deviations {
  private readonly state: Int32Array;

  /** Different `stream`s of one seed are independent. */
  constructor(
    private readonly quantiles: Float32Array,
    seed: number,
    stream: number,
  ) {
    this.state = Int32Array.of(stream, seed, 0x9e3779b9, 1);
    const unused = new Float64Array(LANES);
    this.fill(unused, new Int32Array(WARM_UP_DRAWS), Float64Array.of(0));
  }

  /** Sets every lane of each of `buses` to a fresh deviation of its load. */
  fill(busLanes: Float64Array, buses: Int32Array, loadMw: Float64Array): void {
    const { quantiles, state } = this;
    let a = state[0];
    let b = state[1];
    let c = state[2];
    let counter = state[3];
    for (let i = 0; i < buses.length; i++) {
      const mw = loadMw[buses[i]];
      const end = (buses[i] + 1) * LANES;
      for (let cell = end - LANES; cell < end; cell += 2) {
        const bits = (((a + b) | 0) + counter) | 0;
        counter = (counter + 1) | 0;
        a = b ^ (b >>> 9);
        b = (c + (c << 3)) | 0;
        c = (((c << 21) | (c >>> 11)) + bits) | 0;
        busLanes[cell] = mw * quantiles[bits & 0xffff];
        busLanes[cell + 1] = mw * quantiles[bits >>> 16];
      }
    }
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = counter;
  }
}

/** The middle of each of the distribution's equally likely slices, by integrating its density. */
export function quantilesOf({ band, sigma }: Pick<Uncertainty, 'band' | 'sigma'>): Float32Array {
  const quantiles = new Float32Array(QUANTILES);
  if (band === 0 || sigma === 0) return quantiles;
  const width = Math.min(band / sigma, WIDEST_CUT) / INTEGRATION_STEPS;
  const below = new Float64Array(INTEGRATION_STEPS + 1);
  for (let step = 0; step < INTEGRATION_STEPS; step++) {
    below[step + 1] = below[step] + bellCurve((step + 0.5) * width);
  }
  const half = QUANTILES / 2;
  for (let slice = 0, step = 0; slice < half; slice++) {
    const mass = ((slice + 0.5) / half) * below[INTEGRATION_STEPS];
    while (below[step + 1] < mass) step++;
    const z = (step + (mass - below[step]) / (below[step + 1] - below[step])) * width;
    quantiles[half + slice] = sigma * z;
    quantiles[half - 1 - slice] = -sigma * z;
  }
  return quantiles;
}

/** exp(−z²/2), from the series for its reciprocal. */
function bellCurve(z: number): number {
  let total = 1;
  for (let n = 1, term = 1; term > total * Number.EPSILON; n++) {
    term *= (z * z) / (2 * n);
    total += term;
  }
  return 1 / total;
}
