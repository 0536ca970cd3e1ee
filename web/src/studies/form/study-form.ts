import type {
  BusMw,
  ListedEvent,
  OutageInput,
  ProfileSettings,
  Study,
  StudySpec,
} from '@headroom/client-sdk';
import { fromShare, toNumber, toShare, toWhole, unlessBlank } from '../../format/field-values';

export interface BusRow {
  bus: number;
  name?: string | null;
  mw: string;
}

/** A study's settings as typed. Shares are in percent. */
export interface StudyForm extends Pick<StudySpec, 'riskScope' | 'objective' | 'supply'> {
  networkId: string;
  profileId: string;
  /** Absent until one of them is changed. */
  profileSettings?: Required<ProfileSettings>;
  requests: BusRow[];
  withdrawalLimits: BusRow[];
  risk: string;
  band: string;
  sigma: string;
  scenarios: string;
  seed: string;
  dispatch: 'balance' | 'as-given' | 'secure' | 'factor';
  dispatchFactor: string;
  contingencies: 'none' | 'all' | 'listed';
  outages: string;
  counterflow: 'ignored' | 'credited';
  impactCutoff: string;
  lotMw: string;
}

export const STUDY_DRAFT_KEY = 'headroom:study-draft';

export const BLANK_STUDY: StudyForm = {
  networkId: '',
  profileId: '',
  requests: [],
  withdrawalLimits: [],
  risk: '5',
  riskScope: 'joint',
  band: '5',
  sigma: '2',
  scenarios: '2000',
  seed: '1',
  objective: 'fair',
  dispatch: 'balance',
  dispatchFactor: '1',
  supply: 'reference',
  contingencies: 'none',
  outages: '',
  counterflow: 'ignored',
  impactCutoff: '3',
  lotMw: '',
};

const OUTAGE = /^(\d+)(?:\s*[-–]\s*(\d+)(?:\s*\/\s*(\d+))?)?$/;

function outageEntries(text: string): string[] {
  return text
    .split(/[,;]/)
    .map((entry) => entry.trim())
    .filter((entry) => entry !== '');
}

export function outagesFault(text: string): string | null {
  const wrong = outageEntries(text).find((entry) => !OUTAGE.test(entry));
  return wrong === undefined ? null : `“${wrong}” is neither a branch number nor a pair of buses`;
}

function toOutage(entry: string): OutageInput {
  const [from, to, circuit] = entry.split(/\D+/).map(Number) as [number, number?, number?];
  return to === undefined ? from : { from, to, circuit };
}

function fromOutage(outage: OutageInput | ListedEvent): string {
  if (typeof outage === 'number') return String(outage);
  if ('name' in outage) return `Event ${outage.name}`;
  return `${outage.from}-${outage.to}${outage.circuit ? `/${outage.circuit}` : ''}`;
}

const toBusMw = ({ bus, mw }: BusRow): BusMw => ({ bus, mw: toNumber(mw) });
export const toBusRow = ({ bus, mw }: BusMw): BusRow => ({ bus, mw: String(mw) });

/** The same study on another network, where its buses may have other names. */
export function onNetwork(form: StudyForm, networkId: string): StudyForm {
  const unnamed = (rows: BusRow[]) => rows.map(({ bus, mw }) => ({ bus, mw }));
  return {
    ...form,
    networkId,
    requests: unnamed(form.requests),
    withdrawalLimits: unnamed(form.withdrawalLimits),
  };
}

export function toSpec(form: StudyForm): StudySpec {
  const { riskScope, objective, supply, dispatch, contingencies } = form;
  // A profile hides these fields, so nothing has checked what they hold.
  const sampling = form.profileId === '' ? form : BLANK_STUDY;
  return {
    requests: form.requests.map(toBusMw),
    withdrawalLimits: form.withdrawalLimits.map(toBusMw),
    risk: toShare(form.risk),
    riskScope,
    objective,
    supply,
    uncertainty: {
      band: toShare(sampling.band),
      sigma: toShare(sampling.sigma),
      scenarios: toWhole(sampling.scenarios),
      seed: toWhole(sampling.seed),
    },
    dispatch: dispatch === 'factor' ? toNumber(form.dispatchFactor) : dispatch,
    contingencies:
      contingencies === 'listed' ? outageEntries(form.outages).map(toOutage) : contingencies,
    counterflow: form.counterflow === 'credited',
    impactCutoff: toShare(form.impactCutoff),
    lotMw: unlessBlank(form.lotMw, toNumber),
    ...(form.profileId !== '' && form.profileSettings),
  };
}

export function fromStudy({ networkId, profileId, spec }: Study): StudyForm {
  const { riskScope, objective, supply, uncertainty, dispatch, contingencies } = spec;
  const isListed = Array.isArray(contingencies);
  return {
    networkId,
    profileId: profileId ?? '',
    ...(profileId && {
      profileSettings: {
        profileColumns: spec.profileColumns ?? {},
        profileScale: spec.profileScale ?? 'checked',
      },
    }),
    requests: spec.requests.map(toBusRow),
    withdrawalLimits: spec.withdrawalLimits.map(toBusRow),
    risk: fromShare(spec.risk),
    riskScope,
    objective,
    supply,
    band: fromShare(uncertainty.band),
    sigma: fromShare(uncertainty.sigma),
    scenarios: String(uncertainty.scenarios),
    seed: String(uncertainty.seed),
    dispatch: typeof dispatch === 'number' ? 'factor' : dispatch,
    dispatchFactor: typeof dispatch === 'number' ? String(dispatch) : BLANK_STUDY.dispatchFactor,
    contingencies: isListed ? 'listed' : contingencies,
    outages: isListed ? contingencies.map(fromOutage).join(', ') : '',
    counterflow: spec.counterflow ? 'credited' : 'ignored',
    impactCutoff: fromShare(spec.impactCutoff),
    lotMw: spec.lotMw === null ? '' : String(spec.lotMw),
  };
}
