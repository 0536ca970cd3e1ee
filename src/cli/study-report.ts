import type { Product, SiteResult, StudyResult } from '@headroom/client-sdk';
import { describeLimit, percent } from '../core/capacity/report/wording';
import { someOf } from '../core/files/plain-text';
import { profileSizes } from './profile-report';
import { table } from './terminal';

const LINE_WIDTH = 100;
const MOST_PRODUCTS_SHOWN = 200;

const mw = (value: number) => value.toFixed(3);
const place = ({ bus, busName }: Product | SiteResult) =>
  busName ? `${bus} ${busName}` : String(bus);

/** The sections of `headroom study`'s report. */
export function studyReport(result: StudyResult): string[] {
  const { sites, products, riskCurve, preExisting, assumptions } = result;
  const curve = riskCurve.map((point) => [
    percent(point.risk),
    mw(point.flexibleMw),
    mw(point.totalMw),
    percent(point.interruptionProbability),
  ]);
  const overloads = preExisting.map(({ limit, overloadMw }) => [
    describeLimit(limit),
    limit.ratingMw,
    mw(overloadMw),
  ]);
  return [
    `Capacity\n${sitesTable(result)}`,
    summaryOf(result)
      .map((sentence) => wrapped('', sentence))
      .join('\n'),
    result.profile ? profileSizes(result.profile) : '',
    `Reasons\n${sites.map(reasonsOf).join('\n')}`,
    `Products\n${products.length > 0 ? productsTable(products) : 'None.'}`,
    `Capacity against risk\n${table(['Risk per limit', 'Flexible MW', 'Total MW', 'Any interruption'], curve)}`,
    overloads.length > 0
      ? `Worst limits already reached\n${table(['Limit', 'Rating MW', 'Over by MW'], overloads)}`
      : '',
    `Assumptions\n${assumptions.map((assumption) => wrapped('- ', assumption)).join('\n')}`,
  ];
}

export function productsTable(products: Product[]): string {
  const isHourly = products.some(({ interruption }) => interruption?.hoursPerYear !== undefined);
  const header = ['Product', 'Bus', 'Kind', 'MW', 'Risk', 'Interrupted'];
  if (isHourly) header.push('Hours a year', 'MWh a year', 'Longest, hours');
  const rows = products.slice(0, MOST_PRODUCTS_SHOWN).map((product) => {
    const { number, kind, risk, interruption: outlook } = product;
    return [
      number,
      place(product),
      kind,
      mw(product.mw),
      kind === 'firm' ? '' : percent(risk),
      outlook ? percent(outlook.probability) : '',
      outlook?.hoursPerYear?.toFixed(1) ?? '',
      outlook?.mwhPerYear?.toFixed(1) ?? '',
      outlook?.longestEventHours ?? '',
    ].slice(0, header.length);
  });
  const unshown = products.length - rows.length;
  return table(header, rows) + (unshown > 0 ? `\nand ${unshown} more` : '');
}

function sitesTable({ sites, totals }: StudyResult): string {
  const row = (label: string, requestMw: number, { firmMw, flexibleMw }: StudyResult['totals']) => [
    label,
    mw(requestMw),
    mw(firmMw),
    mw(flexibleMw),
    `${((100 * (firmMw + flexibleMw)) / requestMw).toFixed(1)}%`,
  ];
  const requestedMw = sites.reduce((total, site) => total + site.requestMw, 0);
  return table(
    ['Bus', 'Request MW', 'Firm MW', 'Flexible MW', 'Met'],
    [
      ...sites.map((site) => row(place(site), site.requestMw, site)),
      row('Total', requestedMw, totals),
    ],
  );
}

function summaryOf({
  comparison,
  interruptionProbability,
  spec,
  check,
  islandingOutages,
}: StudyResult): string[] {
  const { fairFirmMw, greatestFirmMw } = comparison;
  const sentences = [
    `Chance of any interruption: ${percent(interruptionProbability)}, against a stated risk of ${percent(spec.risk)}.`,
    greatestFirmMw > 0
      ? `Fair sharing gives ${mw(fairFirmMw)} MW firm, ${percent(fairFirmMw / greatestFirmMw)} of the greatest total, ${mw(greatestFirmMw)} MW.`
      : 'No way of sharing gives any firm capacity.',
    `Independent check: passed on ${check.limitsChecked} limits.`,
  ];
  const islanding = islandingOutages.map(({ branch }) => branch.number);
  if (islanding.length > 0) {
    sentences.push(
      `Not studied, as its outage would split an island: branch ${someOf(islanding)}.`,
    );
  }
  return sentences;
}

function reasonsOf(site: SiteResult): string {
  const lines = [`Bus ${place(site)}`, wrapped('  Firm      ', site.firmExplanation.reason)];
  if (site.firmExplanation.limits.length > 0) {
    lines.push(wrapped('  Flexible  ', site.flexibleExplanation.reason));
  }
  return lines.join('\n');
}

/** Breaks text between words, and indents it to stand clear of its label. */
function wrapped(label: string, text: string): string {
  const lines =
    text.match(new RegExp(`\\S.{0,${LINE_WIDTH - label.length - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
  return label + lines.join(`\n${' '.repeat(label.length)}`);
}
