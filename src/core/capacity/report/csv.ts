import type { CapacityMap, PeriodResult, StudyResult } from '@headroom/client-sdk';
import { toCsv } from '../../files/csv-writer';
import { describeMapLimit } from './wording';

/** With dated cases, a row for each site in each period. Dates come last, so no other column moves. */
export function sitesCsv({ sites, periods }: Pick<StudyResult, 'sites' | 'periods'>): string {
  const header = [
    'Bus',
    'Name',
    'Request (MW)',
    'Firm (MW)',
    'Flexible (MW)',
    'Firm limit',
    'Flexible limit',
  ];
  const rowsOf = (each: PeriodResult['sites'], dates: (string | null)[]) =>
    each.map((site) => [
      site.bus,
      site.busName,
      site.requestMw,
      site.firmMw,
      site.flexibleMw,
      site.firmExplanation.reason,
      site.flexibleExplanation.reason,
      ...dates,
    ]);
  if (!periods) return toCsv(header, rowsOf(sites, []));
  return toCsv(
    [...header, 'From', 'Until'],
    periods.flatMap((it) => rowsOf(it.sites, [it.from, it.until])),
  );
}

export function productsCsv({ products }: Pick<StudyResult, 'products'>): string {
  const outlook = ['Chance of interruption', 'Hours a year', 'MWh a year', 'Longest event (hours)'];
  const isDated = products.some(({ from }) => from !== undefined);
  return toCsv(
    [
      'Product',
      'Bus',
      'Name',
      'Kind',
      'MW',
      'Risk',
      ...outlook,
      ...(isDated ? ['From', 'Until'] : []),
    ],
    products.map(({ number, bus, busName, kind, mw, risk, interruption, from, until }) => [
      number,
      bus,
      busName,
      kind,
      mw,
      risk,
      interruption?.probability,
      interruption?.hoursPerYear,
      interruption?.mwhPerYear,
      interruption?.longestEventHours,
      ...(isDated ? [from, until] : []),
    ]),
  );
}

export function mapCsv({ buses }: Pick<CapacityMap, 'buses'>): string {
  return toCsv(
    ['Bus', 'Name', 'kV', 'Firm (MW)', 'Limit', 'Rating (MW)', 'Factor'],
    buses.map((it) => [
      it.bus,
      it.busName,
      it.baseKv,
      it.firmMw,
      describeMapLimit(it),
      it.limit?.ratingMw,
      it.factor,
    ]),
  );
}
