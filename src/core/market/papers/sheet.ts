import {
  curtailmentWarning,
  type ProductSheet,
  type SheetItem,
  type StudyResult,
  type Terms,
} from '@headroom/client-sdk';
import { percent } from '../../capacity/report/wording';
import { formatOf } from '../formats';
import type { OnSale } from '../formats/format';
import type { AuctionState } from '../lifecycle/state';
import { heldPeriod } from '../lifecycle/terms';
import { coverageOf, isNone, outageLists } from './coverage';

/** What is on sale and how firm it is, in words that give away no network data. */
export function productSheet(state: AuctionState, study: StudyResult | null): ProductSheet {
  return {
    items: formatOf(state)
      .onSale(state)
      .map((lot, place) => ({ number: place + 1, ...describeSold(lot, state.terms, study) })),
    ...coverageOf(study),
    terms: termsInWords(state.terms, state.currency),
  };
}

export function describeSold(
  lot: OnSale,
  terms: Terms | null,
  study: StudyResult | null,
): Omit<SheetItem, 'number'> {
  const { bus, busName, kind, mw } = lot;
  const baseKv = study?.sites.find((site) => site.bus === bus)?.baseKv;
  const isCutOff = study?.islandingOutages.some(({ sitesCutOff }) => sitesCutOff.includes(bus));
  return {
    kind,
    mw,
    where: `${busName ? `${busName} (bus ${bus})` : `Bus ${bus}`}${baseKv ? `, at ${baseKv} kV` : ''}`,
    when: periodInWords(heldPeriod(lot, terms)),
    firmness: [
      kind === 'firm' ? firmInWords(study) : flexibleInWords(lot),
      isCutOff && 'One outage can cut this site off altogether.',
    ]
      .filter(Boolean)
      .join(' '),
  };
}

/** Where the terms promise fewer hours of curtailment than the study expects. */
export function curtailmentWarnings(state: AuctionState): string[] {
  const mostHours = state.terms?.curtailment?.mostHoursPerYear ?? Infinity;
  const warning = curtailmentWarning(formatOf(state).onSale(state), mostHours);
  return warning ? [warning] : [];
}

function firmInWords(study: StudyResult | null): string {
  if (!study) return 'Firm, as the operator states. No study stands behind it here.';
  return outageLists(study.spec).every(({ contingencies }) => isNone(contingencies))
    ? 'Firm while the network is whole. No outage was studied, so one may interrupt it.'
    : 'Firm while the network is whole, and after any outage that was studied.';
}

function flexibleInWords({ risk = 0, interruption }: OnSale): string {
  const sold = `The operator may cut it. It is sold at ${percent(risk)} risk: cuts are expected at most that share of the time.`;
  if (!interruption) return sold;
  const { probability, hoursPerYear, longestEventHours } = interruption;
  if (hoursPerYear === undefined)
    return `${sold} At this site the study found cuts in ${percent(probability)} of its load scenarios.`;
  return `${sold} At this site the study expects ${Math.ceil(hoursPerYear)} hours of cuts a year, the longest lasting ${longestEventHours} hours.`;
}

function periodInWords({ from, until }: ReturnType<typeof heldPeriod>): string {
  const start = from ? `From ${from}` : 'No start is stated';
  if (until) return `${start}. It ends as ${until} begins.`;
  return from ? `${start}, with no end stated.` : 'No start or end is stated.';
}

function termsInWords(terms: Terms | null, currency: string | null): string[] {
  if (!terms) return ['The operator has stated no terms here.'];
  const { payment, curtailment, depositPerMw } = terms;
  return [
    payment === 'once'
      ? 'A winning bid is paid once.'
      : 'A winning bid is paid in each year of the term.',
    curtailment
      ? `Flexible capacity is cut for at most ${curtailment.mostHoursPerYear} hours a year, with at least ${curtailment.noticeMinutes} minutes' notice.`
      : 'The terms set no cap on the hours for which flexible capacity is cut, and no notice.',
    ...(depositPerMw
      ? [`Each MW of eligibility takes a deposit of ${[depositPerMw, currency].join(' ').trim()}.`]
      : []),
  ];
}
