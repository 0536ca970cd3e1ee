import { type Offer, optionsFor, type ProjectNeed, type ProjectOption } from '@headroom/client-sdk';
import { toNumber, unlessBlank } from '../../../wording/field-values';
import { readNumber } from '../../../wording/typed-figures';
import { loadOf, periodStarts } from '../offers';

/** What a developer needs, as typed. */
export interface NeedForm {
  buses: string[];
  fullMw: string;
  leastMw: string;
  flexibleMw: string;
  /** The start of the period in which the full size is reached. Blank without dates. */
  from: string;
  /** The load in each earlier period, by its first day. */
  ramp: Record<string, string | undefined>;
}

/** An option's parts, as typed. */
export type OptionForm = { offer: number; mw: string }[];

export function optionFormOf({ parts }: ProjectOption): OptionForm {
  return parts.map((part) => ({ offer: part.offer, mw: String(part.mw) }));
}

/** Null while it has a size that cannot be read. */
export function readOption(form: OptionForm): ProjectOption | null {
  const parts = form.map((part) => ({
    offer: part.offer,
    mw: readNumber(part.mw, { above: 0 }).value ?? 0,
  }));
  return parts.every((part) => part.mw > 0) ? { parts } : null;
}

/** The server keeps only options, so the need behind a declared project is read back from them. */
export function needFormOf(offers: Offer[], options: ProjectOption[]): NeedForm {
  const starts = periodStarts(offers);
  if (options.length === 0)
    return { buses: [], fullMw: '', leastMw: '', flexibleMw: '', from: starts[0] ?? '', ramp: {} };
  const loads = options.map(({ parts }) => loadOf(offers, parts));
  const sizes = loads.map((load) => load.mw);
  const [fullMw, leastMw] = [Math.max(...sizes), Math.min(...sizes)];
  const mwFrom = (start: string) => loadOf(offers, options[sizes.indexOf(fullMw)].parts, start).mw;
  const from = starts.find((start) => mwFrom(start) >= fullMw) ?? '';
  const typed = (sizeMw: number) => (sizeMw > 0 ? String(sizeMw) : '');
  return {
    buses: [
      ...new Set(
        options.flatMap(({ parts }) => parts.map(({ offer }) => String(offers[offer - 1].bus))),
      ),
    ],
    fullMw: typed(fullMw),
    leastMw: leastMw < fullMw ? typed(leastMw) : '',
    flexibleMw: typed(Math.max(...loads.map(({ flexibleMw }) => flexibleMw))),
    from,
    ramp: Object.fromEntries(
      starts.filter((start) => start < from).map((start) => [start, typed(mwFrom(start))]),
    ),
  };
}

function toNeed({ buses, fullMw, leastMw, flexibleMw, from, ramp }: NeedForm): ProjectNeed {
  const steps = Object.keys(ramp)
    .filter((start) => start < from)
    .sort()
    .map((start) => ({ from: start, mw: unlessBlank(ramp[start] ?? '', toNumber) ?? 0 }));
  return {
    buses: buses.map(Number),
    fullMw: toNumber(fullMw),
    leastMw: unlessBlank(leastMw, toNumber) ?? undefined,
    flexibleMw: unlessBlank(flexibleMw, toNumber) ?? undefined,
    from: from || undefined,
    ramp: steps.filter((step) => step.mw > 0),
  };
}

export interface Proposal {
  options: OptionForm[];
  /** The chosen sites that offer too little for the full size. */
  shortBuses: number[];
  fault: string | null;
}

/** The options that meet a need. One that is still being typed has none, and no fault. */
export function proposalFor(offers: Offer[], form: NeedForm): Proposal {
  const none = { options: [], shortBuses: [], fault: null };
  if (form.buses.length === 0 || form.fullMw.trim() === '') return none;
  try {
    const need = toNeed(form);
    const isShort = (bus: number) =>
      optionsFor(offers, { ...need, buses: [bus], sizes: 1 }).length === 0;
    return {
      ...none,
      options: optionsFor(offers, need).map(optionFormOf),
      shortBuses: need.buses.filter(isShort),
    };
  } catch (error) {
    if (error instanceof RangeError) return { ...none, fault: error.message };
    throw error;
  }
}
