import {
  formatMoney,
  MAX_AMOUNT,
  type Money,
  type MoneyInput,
  type Offer,
  optionValues,
  type Project,
  type ProjectStanding,
  type ProjectValuation,
  type ProjectValuationInput,
  type ProjectValuesInput,
  type ValuedProject,
} from '@headroom/client-sdk';
import {
  isObject,
  jsonObject,
  list,
  object,
  readDocument,
  readFields,
} from '../../../common/json-shape';
import { MAX_OPTIONS_A_PROJECT } from '../../../common/limits';
import { invalid } from '../../../common/refusal';
import { money, optional, readMoney } from '../../inputs/fields';
import { wrongState } from '../../lifecycle/guards';
import { bidderOf } from '../../lifecycle/state';
import { situationFor, type ProjectAuction } from './book';
import { optionTitle, parseProjects } from './projects-input';

const BY_OPTION = object<{ values: MoneyInput[] }>({ values: list(money, MAX_OPTIONS_A_PROJECT) });
const BY_MW = object<{ valuePerMw: MoneyInput; flexibleValuePerMw?: MoneyInput }>({
  valuePerMw: money,
  flexibleValuePerMw: optional(money),
});

/** Gives the normal form, in which rates have become a value for each option. */
export function readValuation(
  state: ProjectAuction,
  bidder: number,
  raw: unknown,
): ProjectValuation {
  const { projects } = situationFor(state, bidder);
  const declaration = bidderOf(state, bidder).declarations;
  if (declaration === undefined)
    throw wrongState('Declare your projects first: a valuation is of their options');
  const stated = readFields(raw, ['declaration', 'projects'], 'valuation');
  if ((stated.declaration ?? declaration) !== declaration) {
    throw wrongState('This valuation is of projects that you have since declared anew');
  }
  return {
    declaration,
    projects: parseProjectValues(stated.projects, projects, state.book.envelope.offers),
  };
}

export function parseProjectValues(
  raw: unknown,
  projects: readonly ProjectStanding[],
  offers: readonly Offer[],
): ProjectValuation['projects'] {
  if (!Array.isArray(raw) || raw.length !== projects.length) {
    throw invalid(
      `valuation.projects must be a list with an entry for each project that you have declared (${projects.length})`,
    );
  }
  return projects.map((project, place) => ({ values: readValues(raw[place], project, offers) }));
}

function readValues(raw: unknown, project: ProjectStanding, offers: readonly Offer[]): Money[] {
  const title = `The valuation of project ${project.project} (${project.name})`;
  const form = 'values' in jsonObject(raw, title) ? BY_OPTION : BY_MW;
  const values = optionValues(project, readDocument<ProjectValuesInput>(form, raw, title), offers);
  if (values.length !== project.options.length) {
    throw invalid(
      `${title} must have ${project.options.length} values, one an option, but has ${values.length}`,
    );
  }
  const tooHigh = values.findIndex((value) => value > MAX_AMOUNT);
  if (tooHigh >= 0)
    throw invalid(`${title} puts option ${tooHigh + 1} above ${formatMoney(MAX_AMOUNT)}`);
  return values.map(formatMoney);
}

/** Projects in which each option has a `value`, taken apart into what is declared and what stays sealed. */
export function parseValuedProjects(raw: unknown): {
  projects: Project[];
  valuation: ProjectValuationInput;
} {
  const withoutValue = (option: unknown) => {
    if (!isObject(option)) return option;
    const { value: _, ...declared } = option;
    return declared;
  };
  const withoutValues = (project: unknown) =>
    isObject(project) && Array.isArray(project.options)
      ? { ...project, options: project.options.map(withoutValue) }
      : project;
  const projects = parseProjects(Array.isArray(raw) ? raw.map(withoutValues) : raw);
  const valued = (raw as ValuedProject<unknown>[]).map(({ name, options }, place) => ({
    values: options.map(({ value }, index) =>
      readMoney(value, `${optionTitle(place, name, index)}: value`),
    ),
  }));
  return { projects, valuation: { projects: valued } };
}
