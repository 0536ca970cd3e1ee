import type { MappedBus } from './wire';

/** From no capacity to most. After the first they run from light to dark, so they survive printing in grey. */
const COLOURS = ['#c2381f', '#f6d55c', '#9fd08a', '#3fae9c', '#2478a8', '#1d3a78'];

export interface MapColours {
  /** From no capacity to most. */
  legend: { colour: string; label: string }[];
  colourOf: (firmMw: number) => string;
}

/** The colours of a map's picture. Each starts at a round figure, and they part the buses about evenly. */
export function mapColours(buses: Pick<MappedBus, 'firmMw'>[]): MapColours {
  const stepsMw = stepsOf(buses.map(({ firmMw }) => firmMw).filter((mw) => mw > 0));
  const ranges = stepsMw.map((mw, i) =>
    i + 1 < stepsMw.length ? `${mw} to ${stepsMw[i + 1]} MW` : `${mw} MW or more`,
  );
  const labels = ['None', ...(stepsMw.length > 0 ? [`Under ${stepsMw[0]} MW`] : []), ...ranges];
  return {
    legend: labels.map((label, i) => ({ colour: COLOURS[i], label })),
    colourOf: (firmMw) =>
      COLOURS[firmMw === 0 ? 0 : 1 + stepsMw.filter((mw) => firmMw >= mw).length],
  };
}

function stepsOf(figuresMw: number[]): number[] {
  const sorted = Float64Array.from(figuresMw).sort();
  const classes = COLOURS.length - 1;
  const steps = Array.from({ length: sorted.length > 0 ? classes - 1 : 0 }, (_, i) =>
    Number(sorted[Math.floor(((i + 1) * sorted.length) / classes)].toPrecision(2)),
  );
  return [...new Set(steps)];
}
