import { someOf } from '../../files/plain-text';
import { inBatches } from '../../grid/lanes/lane-machine';
import { ptdfsOf } from '../../grid/ptdfs';
import { NEGLIGIBLE_MW } from '../allocation/allocator';
import type { Allocation, BindingRow } from '../allocation/problem';
import type { Limits } from '../limits/limits';
import { INTACT, meterOf, termsOf, type Row } from '../limits/row';

/** A redispatch that does less than this for a limit, per MW moved or in all, is not worth advising. */
const LEAST_EFFECT = 0.03;
const LEAST_RELIEF_MW = 1;

/** Names the sites that are held back only by limits which another dispatch could relieve. */
export function setPointAdvice({ mw, binding }: Pick<Allocation, 'mw' | 'binding'>): string[] {
  if (binding.length === 0) return [];
  const { spec, grid, siteBuses, requestMw, hourly } = binding[0].limits.study;
  if (spec.dispatch === 'secure') return [];
  const curable = new Set<BindingRow>();
  for (const limits of new Set(binding.map((it) => it.limits))) {
    const flows = binding.filter(
      (it) =>
        it.limits === limits && limits.metering.otherMeter(meterOf(it.row.side))?.kind !== 'demand',
    );
    inBatches(flows, (batch) => {
      canRelieve(
        limits,
        batch.map(({ row }) => row),
      ).forEach((can, lane) => can && curable.add(batch[lane]));
    });
  }
  const held = [...mw.keys()].filter((site) => {
    const own = binding.filter(({ factors }) => factors[site] > 0);
    const full = own.filter(({ isFull }) => isFull);
    const isCurable = (it: BindingRow) => curable.has(it);
    const hold = (it: BindingRow) => it.factors[site] * it.shadowPrice;
    const main = own.toSorted((one, other) => hold(other) - hold(one)).slice(0, 1);
    return (
      requestMw[site] - mw[site] >= NEGLIGIBLE_MW &&
      own.length > 0 &&
      (full.length > 0 ? full : main).every(isCurable)
    );
  });
  if (held.length === 0) return [];
  const buses = someOf(held.map((site) => grid.buses[siteBuses[site]].number));
  const remedy = hourly ? ', with seasonal cases in place of the profile' : '';
  return [
    `Fixed set-points hold back ${held.length === 1 ? 'bus' : 'buses'} ${buses}: other generators ` +
      `could relieve the limits in the way. To let the study redispatch, use "dispatch": "secure"${remedy}.`,
  ];
}

/** For each of up to `LANES` rows, whether moving output between generators can give it more room. */
function canRelieve({ study, powerFlow, loading, metering }: Limits, rows: Row[]): boolean[] {
  const { generators, islands } = study.grid;
  const points = loading.worstCases(rows);
  const flowsMw = loading.worst.of(rows);
  return ptdfsOf(
    powerFlow,
    rows.map(termsOf),
    generators.map(({ bus }) => bus),
  ).map((ptdfs, lane) => {
    const row = rows[lane];
    const lost = row.contingency === INTACT ? [] : study.contingencies[row.contingency].generators;
    const { outputMw } = points[lane];
    let reliefMw = 0;
    for (const island of islands) {
      // Output moves from the generators that load the row most to those that relieve it most.
      const ranked = island.generators
        .filter(({ index }) => !lost.includes(index))
        .map(({ index, stated }) => ({
          ptdf: ptdfs[index],
          downMw: Math.max(0, outputMw[index] - stated.minMw),
          upMw: Math.max(0, stated.maxMw - outputMw[index]),
        }))
        .sort((one, other) => one.ptdf - other.ptdf);
      for (let low = 0, high = ranked.length - 1; low < high;) {
        const [falling, rising] = [ranked[low], ranked[high]];
        if (rising.ptdf - falling.ptdf < LEAST_EFFECT) break;
        const movedMw = Math.min(falling.downMw, rising.upMw);
        reliefMw += movedMw * (rising.ptdf - falling.ptdf);
        falling.downMw -= movedMw;
        rising.upMw -= movedMw;
        if (falling.downMw > 0) high--;
        else low++;
      }
    }
    return reliefMw >= Math.max(0, flowsMw[lane] - metering.ratingOf(row)) + LEAST_RELIEF_MW;
  });
}
