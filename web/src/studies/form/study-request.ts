import type {
  BusMw,
  CapacityMap,
  Commitment,
  DatedCase,
  MapRequest,
  MapSpec,
  OutageInput,
  StudyRequest,
  StudyResult,
  StudySpec,
} from '@headroom/client-sdk';
import { fromShare, toNumber, toShare, toWhole, unlessBlank } from '../../wording/field-values';
import { fromOutages, toOutages } from './outages';
import { BLANK_STUDY, dispatchOf, hasProfile, toBusRow, toCommitmentRow } from './study-form';
import type { BusRow, CaseRow, CommitmentRow, StudyForm } from './study-form';

const toBusMw = ({ bus, mw }: BusRow): BusMw => ({ bus, mw: toNumber(mw) });
const unlessEmpty = <Item>(items: Item[]) => (items.length > 0 ? items : undefined);

function toCommitment({ bus, firmMw, flexibleMw, risk, from, until }: CommitmentRow): Commitment {
  return {
    bus,
    firmMw: unlessBlank(firmMw, toNumber) ?? undefined,
    flexibleMw: unlessBlank(flexibleMw, toNumber) ?? undefined,
    risk: unlessBlank(risk, toShare) ?? undefined,
    from: from || undefined,
    until: until || undefined,
  };
}

function toCase({ name, networkId, profileId, ...rest }: CaseRow): DatedCase {
  return {
    ...rest,
    name: name.trim(),
    networkId: networkId || undefined,
    profileId: profileId || undefined,
  };
}

function criteriaOf(
  form: StudyForm,
): Pick<StudySpec, 'contingencies' | 'monitor' | 'ratings' | 'notStudied'> {
  const {
    contingencies,
    monitoring,
    kept,
    normalRating: normal,
    emergencyRating: emergency,
  } = form;
  const minKv = unlessBlank(form.minKv, toNumber);
  const monitor = { ...(monitoring === 'kept' && kept.monitor), ...(minKv !== null && { minKv }) };
  const isUsual = normal === BLANK_STUDY.normalRating && emergency === BLANK_STUDY.emergencyRating;
  const others = {
    none: 'none',
    all: 'all',
    file: 'none',
    kept: kept.contingencies ?? 'none',
  } as const;
  return {
    contingencies: contingencies === 'listed' ? toOutages(form.outages) : others[contingencies],
    monitor: Object.keys(monitor).length > 0 ? monitor : undefined,
    ratings: isUsual ? undefined : { normal, emergency },
    notStudied: contingencies === 'kept' || monitoring === 'kept' ? kept.notStudied : undefined,
  };
}

export function toRequest(form: StudyForm): StudyRequest {
  const { riskScope, objective, supply } = form;
  const dispatch = dispatchOf(form);
  // A profile hides these fields, so nothing has checked what they hold.
  const sampling = form.profileId === '' ? form : BLANK_STUDY;
  const spec: StudySpec = {
    requests: form.requests.map(toBusMw),
    withdrawalLimits: form.withdrawalLimits.map(toBusMw),
    commitments: unlessEmpty(form.commitments.map(toCommitment)),
    cases: unlessEmpty(form.cases.map(toCase)),
    risk: toShare(form.risk),
    riskScope,
    objective,
    supply: dispatch === 'secure' ? BLANK_STUDY.supply : supply,
    uncertainty: {
      band: toShare(sampling.band),
      sigma: toShare(sampling.sigma),
      scenarios: toWhole(sampling.scenarios),
      seed: toWhole(sampling.seed),
    },
    dispatch: dispatch === 'factor' ? toNumber(form.dispatchFactor) : dispatch,
    generationLimit: form.generationLimit === 'applied',
    ...criteriaOf(form),
    counterflow: form.counterflow === 'credited',
    impactCutoff: toShare(form.impactCutoff),
    lotMw: unlessBlank(form.lotMw, toNumber),
    ...(hasProfile(form) && form.profileSettings),
  };
  return {
    name: form.name.trim() || undefined,
    networkId: form.networkId,
    profileId: form.profileId || undefined,
    contingencyListId: form.contingencies === 'file' ? form.contingencyListId : undefined,
    monitorListId: form.monitoring === 'file' ? form.monitorListId : undefined,
    spec,
  };
}

interface Run {
  networkId: string;
  profileId: string | null;
  request: MapRequest;
  result?: StudyResult | CapacityMap | null;
  spec: MapSpec & { requests?: BusMw[] };
}

/**
 * The form that would run a study or a map again. Defaults come from the spec that was run. All that
 * the server may have added to, from a list or a grid's register, comes from the request.
 */
export function fromRun({ networkId, profileId, request, spec, result }: Run): StudyForm {
  const { riskScope, objective, supply, uncertainty, dispatch, ratings } = spec;
  const stated = request.spec ?? {};
  const names = new Map(
    result && 'sites' in result ? result.sites.map(({ bus, busName }) => [bus, busName]) : [],
  );
  return {
    name: '',
    networkId,
    profileId: profileId ?? '',
    ...((profileId ?? stated.cases?.some((each) => each.profileId)) && {
      profileSettings: {
        profileColumns: spec.profileColumns ?? {},
        profileScale: spec.profileScale ?? 'checked',
      },
    }),
    requests: (spec.requests ?? []).map((each) => ({
      ...toBusRow(each),
      name: names.get(each.bus),
    })),
    withdrawalLimits: spec.withdrawalLimits.map(toBusRow),
    commitments: (stated.commitments ?? []).map(toCommitmentRow),
    cases: (stated.cases ?? []).map((each) => ({ networkId: '', profileId: '', ...each })),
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
    // A study from release 0.1 ran without the limit though nobody chose that.
    generationLimit: stated.generationLimit === false ? 'dropped' : 'applied',
    ...criteriaFields(request),
    normalRating: ratings?.normal ?? BLANK_STUDY.normalRating,
    emergencyRating: ratings?.emergency ?? BLANK_STUDY.emergencyRating,
    counterflow: spec.counterflow ? 'credited' : 'ignored',
    impactCutoff: fromShare(spec.impactCutoff),
    lotMw: spec.lotMw === null ? '' : String(spec.lotMw),
  };
}

function criteriaFields({ contingencyListId = '', monitorListId = '', spec = {} }: MapRequest) {
  const { contingencies = 'none', monitor: { minKv, ...monitor } = {}, notStudied } = spec;
  const listed = Array.isArray(contingencies) ? contingencies : [];
  const outages = listed.filter(
    (each): each is OutageInput => typeof each === 'number' || !('name' in each),
  );
  const kept = {
    contingencies:
      outages.length < listed.length || (notStudied && unlessEmpty(listed)) ? listed : undefined,
    monitor: Object.keys(monitor).length > 0 ? monitor : undefined,
    notStudied,
  };
  const stated = kept.contingencies
    ? 'kept'
    : Array.isArray(contingencies)
      ? 'listed'
      : contingencies;
  return {
    contingencies: contingencyListId ? 'file' : stated,
    outages: fromOutages(outages),
    contingencyListId,
    monitoring: monitorListId ? 'file' : kept.monitor ? 'kept' : 'all',
    monitorListId,
    minKv: String(minKv ?? ''),
    kept,
  } as const;
}
