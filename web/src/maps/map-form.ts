import type { MapRequest, StoredMap } from '@headroom/client-sdk';
import { useNavigate } from 'react-router';
import { toNumber } from '../wording/field-values';
import { BLANK_STUDY, type StudyForm } from '../studies/form/study-form';
import { fromRun, toRequest } from '../studies/form/study-request';
import { tabStore } from '../ui/storage';

export interface MapForm extends StudyForm {
  maxMw: string;
  /** Empty for the file's own set-points. */
  baseStudyId: string;
}

export const MAP_DRAFT_KEY = 'headroom:map-form';
/** Supply from the reference bus alone would often leave a whole map limited by its few branches. */
export const BLANK_MAP: MapForm = {
  ...BLANK_STUDY,
  dispatch: 'balance',
  supply: 'generators',
  maxMw: '5000',
  baseStudyId: '',
};

export function toMapRequest(form: MapForm): MapRequest {
  const { baseStudyId } = form;
  const maxMw = toNumber(form.maxMw);
  return baseStudyId
    ? { name: form.name.trim() || undefined, baseStudyId, maxMw }
    : { ...toRequest(form), maxMw };
}

export function fromMap(map: StoredMap): MapForm {
  const form = fromRun(map);
  return {
    ...form,
    dispatch: form.dispatch === 'secure' ? BLANK_MAP.dispatch : form.dispatch,
    maxMw: String(map.request.maxMw ?? BLANK_MAP.maxMw),
    baseStudyId: map.baseStudyId ?? '',
  };
}

/** Opens the page for a new map with its form filled in. */
export function useStartMap(): (form: MapForm) => void {
  const navigate = useNavigate();
  return (form) => {
    tabStore.write(MAP_DRAFT_KEY, form);
    void navigate('/maps/new');
  };
}
