import type { StudyResult } from '@headroom/client-sdk';
import { toCsv } from '../../files/csv-writer';

export function sitesCsv({ sites }: Pick<StudyResult, 'sites'>): string {
  return toCsv(
    ['Bus', 'Name', 'Request (MW)', 'Firm (MW)', 'Flexible (MW)', 'Firm limit', 'Flexible limit'],
    sites.map((site) => [
      site.bus,
      site.busName,
      site.requestMw,
      site.firmMw,
      site.flexibleMw,
      site.firmExplanation.reason,
      site.flexibleExplanation.reason,
    ]),
  );
}

export function productsCsv({ products }: Pick<StudyResult, 'products'>): string {
  const outlook = ['Chance of interruption', 'Hours a year', 'MWh a year', 'Longest event (hours)'];
  return toCsv(
    ['Product', 'Bus', 'Name', 'Kind', 'MW', 'Risk', ...outlook],
    products.map(({ number, bus, busName, kind, mw, risk, interruption }) => [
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
    ]),
  );
}
