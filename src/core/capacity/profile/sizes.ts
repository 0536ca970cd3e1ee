import type { ProfilePeak, ProfileReport, ProfileScale, ProfileSize } from '@headroom/client-sdk';
import { describeInterval, intervalAt, type Timeline } from '../../files/tables/load-profile';
import { rounded } from '../../grid/figures';
import type { Remarks } from './match-columns';
import { WHOLE_NETWORK } from './places';

/** A peak more than this many times the file's load, or this many times less, is refused. */
const MAX_RATIO = 2;
/** Unless the two differ by less than this share of the network's load, as a small bus's may. */
const NEGLIGIBLE_SHARE = 0.001;
/** A total peak below this share of the file's load is allowed, with a warning. */
const LOW_SHARE = 0.8;

const SCALE_ADVICE =
  'set profileScale to "peak" to scale each peak to the file\'s load, or to "as-given" to take the figures as MW';

/** Where the file's load is negative, as at a bus that exports, the peak is the lowest figure. */
export function peakIndex(loadMw: Float64Array, networkMw = 0): number {
  const sign = networkMw < 0 ? -1 : 1;
  let peak = 0;
  for (let i = 1; i < loadMw.length; i++) {
    if (sign * loadMw[i] > sign * loadMw[peak] || Number.isNaN(loadMw[peak])) peak = i;
  }
  return peak;
}

export function peakOf(loadMw: Float64Array, timeline: Timeline, networkMw = 0): ProfilePeak {
  const peak = peakIndex(loadMw, networkMw);
  return { peakMw: rounded(loadMw[peak]), peakAt: intervalAt(timeline, peak) };
}

/** The figures with their peak at the network file's load, or as they are if no factor puts it there. */
export function scaledToPeak(
  loadMw: Float64Array,
  place: string,
  networkMw: number,
  { faults }: Remarks,
): Float64Array {
  const peakMw = loadMw[peakIndex(loadMw, networkMw)];
  if (peakMw * networkMw > 0) return loadMw.map((mw) => (mw / peakMw) * networkMw);
  if (networkMw !== 0 || loadMw.some((mw) => mw !== 0)) {
    faults.push(
      `profileScale "peak" cannot scale the profile's ${rounded(peakMw)} MW at ${place} to the network file's ` +
        `${rounded(networkMw)} MW: make that column "none" in profileColumns, or use "as-given"`,
    );
  }
  return loadMw;
}

/** A profile of the wrong size gives a wrong firm capacity that passes every other check. */
export function checkSizes(
  places: ProfileSize[],
  total: ProfileSize,
  wholeNetworkMw: number,
  scale: ProfileScale,
  remarks: Remarks,
): void {
  const isFar = ({ peakMw, networkMw }: ProfileSize) =>
    Math.abs(peakMw - networkMw) > NEGLIGIBLE_SHARE * Math.abs(wholeNetworkMw) &&
    (peakMw / networkMw > MAX_RATIO || peakMw / networkMw < 1 / MAX_RATIO);
  // A column may add load at a bus that has none. The total still shows if that is out of scale.
  const far = [...places, total].filter((size) => size.networkMw !== 0 && isFar(size));
  if (far.length > 0 && scale !== 'peak') {
    const others = far.slice(1).filter((size) => size !== total).length;
    const finding =
      describeSize(far[0]) +
      (others > 0
        ? `, and is as far out at ${others} more ${others > 1 ? 'places' : 'place'}`
        : '');
    if (scale === 'as-given') remarks.warnings.push(`${finding}. It is taken as given.`);
    else
      remarks.faults.push(
        `${finding}: check that reading and the places in profileColumns, or ${SCALE_ADVICE}`,
      );
  } else if (scale === 'checked' && total.peakMw < LOW_SHARE * total.networkMw) {
    remarks.warnings.push(
      `${describeSize(total)}. Firm capacity holds only up to the profile's load.`,
    );
  }
}

/** The two sizes side by side, for a study's assumptions. */
export function describeTotal({ total }: ProfileReport): string[] {
  if (!total) return [];
  const isScaled = total.studiedPeakMw !== total.peakMw;
  return [
    `${describeSize(total)}.${isScaled ? ` Scaled, it peaks at ${total.studiedPeakMw} MW.` : ''}`,
  ];
}

function describeSize({ place, peakMw, peakAt, networkMw }: ProfileSize): string {
  const where = place === WHOLE_NETWORK ? 'in all' : `at ${place}`;
  return `The profile peaks at ${peakMw} MW ${where}, from ${describeInterval(peakAt)}, where the network file has ${networkMw} MW`;
}
