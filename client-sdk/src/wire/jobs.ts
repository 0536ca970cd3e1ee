import type { CapacityMap, MapSpec } from './capacity-map';
import type { ErrorDetail } from './errors';
import type { Filed } from './filing';
import type { StudyProgress, StudyResult, StudySpec, StudySpecInput } from './study';

/** The stored files that a study or a map reads. */
export interface StudySources {
  /** May be left out if every dated case names its own. */
  networkId?: string;
  profileId?: string;
  /** Each list is read against the network, or against every case's, and written into the spec. */
  contingencyListId?: string;
  monitorListId?: string;
}

export interface StudyRequest extends StudySources {
  name?: string;
  spec: StudySpecInput;
}

export interface MapRequest extends StudySources {
  name?: string;
  /** A study's spec will do: its requests are passed over. */
  spec?: Partial<StudySpecInput>;
  /** What each bus asks for. The default is 5,000. */
  maxMw?: number;
  /** A finished secure study. The map starts from its base dispatch, with its files and settings. */
  baseStudyId?: string;
}

/** The settings that tell one study or map from another in a list. */
export interface Outline extends Pick<StudySpec, 'dispatch' | 'objective' | 'risk'> {
  /** 0 for a map. */
  siteCount: number;
  /** Or the number of those listed. */
  contingencies: 'none' | 'all' | number;
  generationLimit: boolean;
  commitmentCount: number;
  /** 0 without dated cases. */
  caseCount: number;
}

/** A study or a map, on its way through the queue. */
export interface Job extends Filed {
  id: string;
  networkId: string;
  profileId: string | null;
  status: 'queued' | 'running' | 'done' | 'failed' | 'cancelled';
  createdAt: string;
  progress: StudyProgress | null;
  error: ErrorDetail | null;
  outline: Outline;
}

export interface StudyListing extends Omit<Job, 'outline'> {
  /** A server of release 0.1 sends none. */
  outline?: Outline;
  totals: StudyResult['totals'] | null;
}

export interface Study extends StudyListing {
  /** As it was sent, without its name: send it again to run the study afresh. Not from release 0.1's server. */
  request?: StudyRequest;
  /** What was run: the request's spec, with every default and all that the server added. */
  spec: StudySpec;
  result: StudyResult | null;
}

export interface MapListing extends Job {
  baseStudyId: string | null;
  totals: { busCount: number; busesWithCapacity: number; greatestFirmMw: number } | null;
}

export interface StoredMap extends MapListing {
  /** As it was sent, without its name, and with what it took from its base study. */
  request: MapRequest;
  spec: MapSpec;
  result: CapacityMap | null;
}
