import type {
  BusInfo,
  CapacityMap,
  DispatchPlan,
  ListKind,
  MapSpec,
  NetworkSummary,
  ProfileSettings,
  ProfileSummary,
  RatingChoice,
  StudyProgress,
  StudyResult,
  StudySpec,
} from '@headroom/client-sdk';
import type { MessagePort } from 'node:worker_threads';
import { checkStudyInputs, parseMapSpec, parseStudySpec, runStudy } from '../../../core/capacity';
import { envelopeOf } from '../../../core/capacity/envelope/envelope';
import { checkMapInputs, mapCapacity, mapSvg, type MapInputs } from '../../../core/capacity/map';
import {
  inspectList,
  withLists,
  type OperatorLists,
} from '../../../core/capacity/inputs/operator-lists';
import { readStudyFiles, type StudyFiles } from '../../../core/capacity/inputs/study-files';
import { inspectProfile, summarizeProfile } from '../../../core/capacity/profile/inspection';
import type { InputFile } from '../../../core/files/input-file';
import {
  readAwards,
  readCommitments,
  readProfile,
  readRequests,
  readWithdrawalLimits,
} from '../../../core/files/tables';
import type { LoadProfile } from '../../../core/files/tables/load-profile';
import { diagramAround, inspectNetwork, listBuses, wholeDiagram } from '../../../core/grid';
import { readNetwork } from '../../../core/grid/readers';
import {
  readBidders,
  readBids,
  readEnvelope,
  readProjectBids,
  readProjects,
  readValuation,
} from '../../../core/market/tables';
import { sha256Hex } from '../../../core/common/hashing';

export type MapSettings = Pick<MapInputs, 'maxMw' | 'base'>;

export interface Digest<Summary> {
  sha256: string;
  summary: Summary;
}

/** The work that would hold up the event loop. These are the functions that the commands call. */
export const tasks = {
  readProfile,
  readRequests,
  readWithdrawalLimits,
  readAwards,
  readCommitments,
  readBidders,
  readEnvelope,
  readValuation,
  readBids,
  readProjectBids,
  readProjects,

  digestNetwork(file: InputFile): Digest<NetworkSummary> {
    const { format, baseMva, counts, loadMw, islands, mostLoaded, warnings } = inspectNetwork(
      readNetwork(file),
    );
    const summary = { format, baseMva, counts, loadMw, islands, mostLoaded, warnings };
    return { sha256: sha256Hex(file.bytes), summary };
  },

  async digestProfile(file: InputFile): Promise<Digest<ProfileSummary> & { profile: LoadProfile }> {
    const profile = await readProfile(file);
    return { sha256: sha256Hex(file.bytes), summary: summarizeProfile(profile), profile };
  },

  inspectProfile(profile: LoadProfile, network: InputFile | null, settings: ProfileSettings) {
    return inspectProfile(profile, network && readNetwork(network), settings);
  },

  listBuses(file: InputFile): BusInfo[] {
    return listBuses(readNetwork(file));
  },

  diagramAround(file: InputFile, buses: number[]) {
    return diagramAround(readNetwork(file), buses);
  },

  wholeDiagram(file: InputFile) {
    return wholeDiagram(readNetwork(file));
  },

  mapSvg(map: CapacityMap, file: InputFile): string {
    return mapSvg(map, readNetwork(file));
  },

  inspectList(kind: ListKind, list: InputFile, network: InputFile, ratings?: RatingChoice) {
    return inspectList(kind, list, readNetwork(network), ratings);
  },

  /** The spec with the lists written into it, checked against its files. `map` is left out for a study. */
  async prepareSpec(
    files: StudyFiles,
    stated: MapSpec,
    lists: OperatorLists,
    map?: MapSettings,
  ): Promise<MapSpec> {
    const inputs = await readStudyFiles(files);
    const hasLists = lists.contingencies ?? lists.monitor;
    const spec = hasLists ? withLists(stated, inputs, lists, stated.monitor?.minKv).spec : stated;
    if (map) checkMapInputs({ ...inputs, ...map, spec: parseMapSpec(spec) });
    else checkStudyInputs({ ...inputs, spec: parseStudySpec(spec) });
    return spec;
  },

  async envelopeOf(files: StudyFiles, spec: StudySpec, plans: DispatchPlan[]) {
    return envelopeOf({ ...(await readStudyFiles(files)), spec }, { plans });
  },

  async runStudy(
    { spec, ...files }: StudyFiles & { spec: StudySpec },
    progressPort: MessagePort,
    memoryMb: number,
  ): Promise<StudyResult> {
    return runStudy(
      { ...(await readStudyFiles(files)), spec, memoryMb },
      reportingTo(progressPort),
    );
  },

  async mapCapacity(
    { spec, maxMw, base, ...files }: StudyFiles & MapSettings & { spec: MapSpec },
    progressPort: MessagePort,
    memoryMb: number,
  ) {
    const inputs = {
      ...(await readStudyFiles(files)),
      spec: parseMapSpec(spec),
      maxMw,
      base,
      memoryMb,
    };
    const result = mapCapacity(inputs, reportingTo(progressPort));
    const figuresMw = result.buses.map(({ firmMw }) => firmMw);
    const totals = {
      busCount: figuresMw.length,
      busesWithCapacity: figuresMw.filter((mw) => mw > 0).length,
      greatestFirmMw: figuresMw.reduce((most, mw) => Math.max(most, mw), 0),
    };
    return { result, totals };
  },
};

export type Tasks = typeof tasks;

function reportingTo(port: MessagePort) {
  return { onProgress: (progress: StudyProgress) => port.postMessage(progress) };
}
