import {
  formatMoney,
  type Hundredths,
  MAX_AMOUNT,
  type Money,
  type Offer,
  optionValues,
  parseMoney,
  peakParts,
  type Project,
  type ProjectOption,
  type ProjectValuation,
  type ProjectValuesInput,
} from '@headroom/client-sdk';
import { toAmount, unlessBlank } from '../../../wording/field-values';
import { money, priceOf, pricePerMw, sum } from '../../../wording/figures';

/** One project's values as typed. Both ways are kept, so that trying the other loses neither. */
export interface ValuesForm {
  way: 'rate' | 'options';
  rate: string;
  flexibleRate: string;
  /** By `partsKey`, so that a value stays with its option when others come and go. */
  values: Record<string, string | undefined>;
}

/** By `formKeys`, so that what was typed outlasts a new declaration. */
export type ValuesForms = Record<string, ValuesForm | undefined>;

export const BLANK_VALUES: ValuesForm = { way: 'rate', rate: '', flexibleRate: '', values: {} };

export function partsKey({ parts }: ProjectOption): string {
  return parts.map((part) => `${part.offer}:${part.mw}`).join();
}

/** Each project's name, with its place among any namesakes. */
export function formKeys(projects: Project[]): string[] {
  return projects.map(
    ({ name }, place) =>
      `${projects.slice(0, place).filter((other) => other.name === name).length}:${name}`,
  );
}

/** The server keeps a value for each option. If rates give exactly those, they are shown as rates. */
function ratesBehind(offers: Offer[], project: Project, values: Money[]) {
  const sizes = project.options.map(({ parts }) => {
    const mwOf = (kind: Offer['kind']) =>
      sum(
        peakParts(parts, offers)
          .filter(({ offer }) => offers[offer - 1].kind === kind)
          .map((part) => part.mw),
      );
    return { firmMw: mwOf('firm'), flexibleMw: mwOf('flexible') };
  });
  const firm = sizes.findIndex(({ flexibleMw }) => flexibleMw === 0);
  const mixed = sizes.findIndex(({ flexibleMw }) => flexibleMw > 0);
  const rate =
    firm >= 0
      ? pricePerMw(values[firm], sizes[firm].firmMw)
      : pricePerMw(values[0], sizes[0].firmMw + sizes[0].flexibleMw);
  const rest = mixed < 0 ? null : parseMoney(values[mixed]) - priceOf(sizes[mixed].firmMw, rate);
  if (rest !== null && rest < 0n) return null;
  const flexibleRate =
    rest === null ? rate : pricePerMw(formatMoney(rest), sizes[mixed].flexibleMw);
  if (rate > MAX_AMOUNT || flexibleRate > MAX_AMOUNT) return null;
  const stated = { valuePerMw: formatMoney(rate), flexibleValuePerMw: formatMoney(flexibleRate) };
  if (optionValues(project, stated, offers).map(formatMoney).join() !== values.join()) return null;
  return { rate: money(rate), flexibleRate: flexibleRate === rate ? '' : money(flexibleRate) };
}

export function valuesFormsOf(
  offers: Offer[],
  projects: Project[],
  valuation: ProjectValuation,
): ValuesForms {
  const forms = formKeys(projects).map((key, place) => {
    const [project, { values }] = [projects[place], valuation.projects[place]];
    const rates = ratesBehind(offers, project, values);
    const typed = project.options.map(
      (option, index) => [partsKey(option), money(values[index])] as const,
    );
    const form: ValuesForm = {
      ...BLANK_VALUES,
      ...rates,
      way: rates ? 'rate' : 'options',
      values: Object.fromEntries(typed),
    };
    return [key, form] as const;
  });
  return Object.fromEntries(forms);
}

/** A blank is worth nothing, so it is never bid on. */
export function toValues(
  { options }: Project,
  { way, rate, flexibleRate, values }: ValuesForm,
): ProjectValuesInput {
  const orNothing = (typed = '') => unlessBlank(typed, toAmount) ?? '0.00';
  if (way === 'options')
    return { values: options.map((option) => orNothing(values[partsKey(option)])) };
  return {
    valuePerMw: orNothing(rate),
    flexibleValuePerMw: unlessBlank(flexibleRate, toAmount) ?? undefined,
  };
}

/** What each option is worth as the form stands, or null while an amount cannot be read. */
export function worthOfOptions(
  offers: Offer[],
  project: Project,
  form: ValuesForm,
): Hundredths[] | null {
  try {
    return optionValues(project, toValues(project, form), offers);
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
}
