import type { StudySpec } from '@headroom/client-sdk';
import { invalid, Refusal } from '../../common/refusal';
import type { Dates } from './commitments';
import { studyCaseOf, type CaseInputs, type StudyCase } from './study-case';

export interface StudyInputs extends CaseInputs {
  /** The files that each of `spec.cases` names, in the same order. One that names none takes the study's. */
  cases?: Partial<Pick<CaseInputs, 'network' | 'profile'>>[];
}

/** The time from one date of a study to the next, and the seasons that must all hold in it. */
export interface Period<Case = StudyCase> {
  /** Null if the study has no dated cases. */
  dates: Dates | null;
  cases: Case[];
}

/** Refuses, without solving anything, a spec or profile that does not fit its network. */
export function checkStudyInputs(inputs: StudyInputs): void {
  periodsOf(inputs);
}

/** In order of date. */
export function periodsOf(inputs: StudyInputs): Period[] {
  const { cases } = inputs.spec;
  if (!cases) return [{ dates: null, cases: [studyCaseOf(inputs)] }];
  const starts = [...new Set(cases.map(({ from }) => from))].sort();
  return starts.map((from, period) => {
    const dates = { from, until: starts.at(period + 1) ?? null };
    const places = [...cases.keys()].filter((place) => cases[place].from === from);
    return { dates, cases: places.map((place) => datedCase(inputs, place, dates)) };
  });
}

function datedCase(inputs: StudyInputs, place: number, dates: Dates): StudyCase {
  const stated = inputs.spec.cases![place];
  const { name, contingencies, monitor, notStudied } = stated;
  const files = inputs.cases?.[place] ?? {};
  for (const role of ['network', 'profile'] as const) {
    if ((stated[role] ?? stated[`${role}Id`]) === undefined || files[role]) continue;
    throw invalid(`spec.cases[${place}]: the ${role} of case "${name}" was not supplied`);
  }
  const spec: StudySpec = {
    ...inputs.spec,
    ...(contingencies && { contingencies }),
    ...(monitor && { monitor }),
    notStudied: [...(inputs.spec.notStudied ?? []), ...(notStudied ?? [])],
  };
  const { network = inputs.network, profile = inputs.profile } = files;
  return namingCase(name, () => ({
    ...studyCaseOf({ ...inputs, network, profile, spec }, dates),
    name,
  }));
}

/** Runs a step of one case, so that any refusal says which case it is about. */
export function namingCase<Value>(name: string | undefined, step: () => Value): Value {
  try {
    return step();
  } catch (error) {
    if (name === undefined || !(error instanceof Refusal)) throw error;
    throw new Refusal(error.code, `In case "${name}": ${error.message}`);
  }
}
