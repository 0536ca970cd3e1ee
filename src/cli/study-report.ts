import type {
  AnyLimit,
  PeriodResult,
  Product,
  SiteResult,
  StudyResult,
} from '@headroom/client-sdk';
import { describeLimit, inCase, percent } from '../core/capacity/report/wording';
import { someOf } from '../core/files/plain-text';
import { planSections } from './plan-report';
import { profileSizes } from './profile-report';
import {
  bulleted,
  busName,
  mw,
  notStudiedTable,
  section,
  shortTable,
  wrapped,
} from './report-parts';
import { table } from './terminal';

/** The sections of `headroom study`'s report. */
export function studyReport(result: StudyResult): string[] {
  const { periods, products, riskCurve, preExisting, assumptions } = result;
  const {
    oversold = [],
    upgrades = [],
    advice = [],
    notStudied = [],
    preExistingInterfaces = [],
  } = result;
  const named = (it: { limit: AnyLimit; case?: string }) => [
    describeLimit(it.limit) + inCase(it.case),
    it.limit.ratingMw,
  ];
  const curve = riskCurve.map((point) => [
    percent(point.risk),
    mw(point.flexibleMw),
    mw(point.totalMw),
    percent(point.interruptionProbability),
  ]);
  const lastPeriod = periods ? ` from ${periods[periods.length - 1].from}` : '';
  return [
    section(
      'Limits that commitments alone pass',
      ['Limit', 'Rating MW', 'Over by MW', 'When'],
      oversold.map((it) => [
        ...named(it),
        mw(it.excessMw),
        it.kind === 'firm' ? 'worst case' : 'at the risk sold',
      ]),
    ),
    periods ? `Capacity over time\n${periodsTable(periods)}` : `Capacity\n${sitesTable(result)}`,
    summaryOf(result, lastPeriod)
      .map((sentence) => wrapped('', sentence))
      .join('\n'),
    ...(periods ?? [result]).map(
      (it) =>
        `Reasons${'from' in it ? ` from ${it.from}` : ''}\n${it.sites.map(reasonsOf).join('\n')}`,
    ),
    ...planSections(result),
    bulleted('Advice', advice),
    section(
      'Upgrades for the sites that get no firm capacity',
      ['Limit', 'Rating MW', 'Short by MW', 'For the requests, MW', 'Buses'],
      upgrades.map((it) => [
        ...named(it),
        mw(it.shortfallMw),
        mw(it.forRequestsMw),
        someOf(it.sites),
      ]),
    ),
    `Products\n${products.length > 0 ? productsTable(products) : 'None.'}`,
    section(
      `Capacity against risk${lastPeriod}`,
      ['Risk per limit', 'Flexible MW', 'Total MW', 'Any interruption'],
      curve,
    ),
    section(
      'Worst limits already reached',
      ['Limit', 'Rating MW', 'Over by MW'],
      [...preExisting, ...preExistingInterfaces].map((it) => [...named(it), mw(it.overloadMw)]),
    ),
    notStudiedTable(notStudied),
    result.profile ? profileSizes(result.profile) : '',
    bulleted('Assumptions', assumptions),
  ];
}

export function productsTable(products: Product[]): string {
  const isDated = products.some(({ from }) => from !== undefined);
  const isHourly = products.some(({ interruption }) => interruption?.hoursPerYear !== undefined);
  const header = [
    'Product',
    'Bus',
    'Kind',
    'MW',
    ...(isDated ? ['From', 'Until'] : []),
    'Risk',
    'Interrupted',
  ];
  if (isHourly) header.push('Hours a year', 'MWh a year', 'Longest, hours');
  const rows = products.map((product) => {
    const { number, kind, risk, from = '', until, interruption: outlook } = product;
    return [
      number,
      busName(product),
      kind,
      mw(product.mw),
      ...(isDated ? [from, until ?? ''] : []),
      kind === 'firm' ? '' : percent(risk),
      outlook ? percent(outlook.probability) : '',
      outlook?.hoursPerYear?.toFixed(1) ?? '',
      outlook?.mwhPerYear?.toFixed(1) ?? '',
      outlook?.longestEventHours ?? '',
    ].slice(0, header.length);
  });
  return shortTable(header, rows, '--json');
}

const FIGURES = ['Request MW', 'Firm MW', 'Flexible MW', 'Met'];

/** A label and the figures for each site, and then for the total. */
function figureRows({ sites, totals }: Pick<StudyResult, 'sites' | 'totals'>): string[][] {
  const row = (label: string, requestMw: number, { firmMw, flexibleMw }: StudyResult['totals']) => [
    label,
    mw(requestMw),
    mw(firmMw),
    mw(flexibleMw),
    `${((100 * (firmMw + flexibleMw)) / requestMw).toFixed(1)}%`,
  ];
  const requestedMw = sites.reduce((total, site) => total + site.requestMw, 0);
  return [
    ...sites.map((site) => row(busName(site), site.requestMw, site)),
    row('Total', requestedMw, totals),
  ];
}

function sitesTable(result: StudyResult): string {
  return table(['Bus', ...FIGURES], figureRows(result));
}

/** Each site's periods stand together. */
function periodsTable(periods: PeriodResult[]): string {
  const byPeriod = periods.map(figureRows);
  const rows = byPeriod[0].flatMap(([label], site) =>
    periods.map(({ from }, period) => [
      period === 0 ? label : '',
      from,
      ...byPeriod[period][site].slice(1),
    ]),
  );
  return table(['Bus', 'From', ...FIGURES], rows);
}

function summaryOf(result: StudyResult, lastPeriod: string): string[] {
  const {
    comparison,
    interruptionProbability,
    spec,
    check,
    islandingOutages,
    preExistingCount,
    products,
  } = result;
  const { fairFirmMw, greatestFirmMw } = comparison;
  const risk = products.findLast(({ kind }) => kind === 'flexible')?.risk ?? spec.risk;
  const sentences = [
    `Chance of any interruption: ${percent(interruptionProbability)}, against a stated risk of ${percent(risk)}.`,
    greatestFirmMw > 0
      ? `Fair sharing gives ${mw(fairFirmMw)} MW firm${lastPeriod}, ${percent(fairFirmMw / greatestFirmMw)} of the greatest total, ${mw(greatestFirmMw)} MW.`
      : 'No way of sharing gives any firm capacity.',
    `Independent check: passed on ${check.limitsChecked} limits.` +
      (preExistingCount > 0
        ? ` It covers new load only: ${preExistingCount} of them ${preExistingCount === 1 ? 'was' : 'were'} reached without any.`
        : ''),
  ];
  const islanding = [...new Set(islandingOutages.map(({ branch }) => branch.number))];
  if (islanding.length > 0) {
    sentences.push(
      `Not studied, as its outage would split an island: branch ${someOf(islanding)}.`,
    );
  }
  return sentences;
}

function reasonsOf(site: SiteResult): string {
  const lines = [`Bus ${busName(site)}`, wrapped('  Firm      ', site.firmExplanation.reason)];
  if (site.firmMw < site.requestMw)
    lines.push(wrapped('  Flexible  ', site.flexibleExplanation.reason));
  return lines.join('\n');
}
