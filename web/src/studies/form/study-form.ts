import type {
  BusMw,
  Commitment,
  DatedCase,
  ListedEvent,
  Monitor,
  OutageInput,
  ProfileSettings,
  RatingName,
  StoredList,
  StudySpec,
} from '@headroom/client-sdk';
import { fromShare } from '../../wording/field-values';

export interface AtBus {
  bus: number;
  name?: string | null;
}

export interface BusRow extends AtBus {
  mw: string;
}

export type CommitmentRow = AtBus &
  Record<'firmMw' | 'flexibleMw' | 'risk' | 'from' | 'until', string>;

/** An empty id stands for the study's own file. */
export type CaseRow = DatedCase & Required<Pick<DatedCase, 'networkId' | 'profileId'>>;

/** A study's or a map's settings as typed. Shares are in percent. */
export interface StudyForm extends Pick<StudySpec, 'riskScope' | 'objective' | 'supply'> {
  name: string;
  networkId: string;
  profileId: string;
  /** Absent until one of them is changed. */
  profileSettings?: Required<ProfileSettings>;
  requests: BusRow[];
  withdrawalLimits: BusRow[];
  commitments: CommitmentRow[];
  cases: CaseRow[];
  risk: string;
  band: string;
  sigma: string;
  scenarios: string;
  seed: string;
  dispatch: 'balance' | 'as-given' | 'secure' | 'factor';
  dispatchFactor: string;
  generationLimit: 'applied' | 'dropped';
  contingencies: 'none' | 'all' | 'listed' | 'file' | 'kept';
  outages: string;
  contingencyListId: string;
  monitoring: 'all' | 'file' | 'kept';
  monitorListId: string;
  minKv: string;
  normalRating: RatingName;
  emergencyRating: RatingName;
  /** What a study that came through the API had, and no field here can show. */
  kept: Pick<StudySpec, 'notStudied'> & {
    contingencies?: (OutageInput | ListedEvent)[];
    monitor?: Omit<Monitor, 'minKv'>;
  };
  counterflow: 'ignored' | 'credited';
  impactCutoff: string;
  lotMw: string;
}

export interface FormProps {
  form: StudyForm;
  onChange: (form: StudyForm) => void;
}

export const STUDY_DRAFT_KEY = 'headroom:study-form';

/** The defaults of the API, but for the dispatch: the console starts from the planning preset. */
export const BLANK_STUDY: StudyForm = {
  name: '',
  networkId: '',
  profileId: '',
  requests: [],
  withdrawalLimits: [],
  commitments: [],
  cases: [],
  risk: '5',
  riskScope: 'joint',
  band: '5',
  sigma: '2',
  scenarios: '2000',
  seed: '1',
  objective: 'fair',
  dispatch: 'secure',
  dispatchFactor: '1',
  generationLimit: 'applied',
  supply: 'reference',
  contingencies: 'none',
  outages: '',
  contingencyListId: '',
  monitoring: 'all',
  monitorListId: '',
  minKv: '',
  normalRating: 'A',
  emergencyRating: 'C',
  kept: {},
  counterflow: 'ignored',
  impactCutoff: '3',
  lotMw: '',
};

export const toBusRow = ({ bus, mw }: BusMw): BusRow => ({ bus, mw: String(mw) });

export function toCommitmentRow({
  bus,
  firmMw,
  flexibleMw,
  risk,
  from,
  until,
}: Commitment): CommitmentRow {
  return {
    bus,
    firmMw: String(firmMw ?? ''),
    flexibleMw: String(flexibleMw ?? ''),
    risk: risk ? fromShare(risk) : '',
    from: from ?? '',
    until: until ?? '',
  };
}

export function hasProfile({ profileId, cases }: StudyForm): boolean {
  return profileId !== '' || cases.some((each) => each.profileId !== '');
}

/** A profile would need a plan for each hour, so it goes with fixed set-points. */
export function dispatchOf(form: StudyForm): StudyForm['dispatch'] {
  return form.dispatch === 'secure' && hasProfile(form) ? 'balance' : form.dispatch;
}

/** The same study on another network, where its buses may have other names. */
export function onNetwork(form: StudyForm, networkId: string): StudyForm {
  const unnamed = <Row extends AtBus>(rows: Row[]) => rows.map((row) => ({ ...row, name: null }));
  return {
    ...form,
    networkId,
    requests: unnamed(form.requests),
    withdrawalLimits: unnamed(form.withdrawalLimits),
    commitments: unnamed(form.commitments),
  };
}

export function withList(form: StudyForm, { id, kind }: StoredList): StudyForm {
  return kind === 'contingencies'
    ? { ...form, contingencies: 'file', contingencyListId: id }
    : { ...form, monitoring: 'file', monitorListId: id };
}
