import type {
  BusInfo,
  NetworkSummary,
  ProfileSettings,
  ProfileSummary,
  StudyProgress,
  StudyResult,
  StudySpec,
} from '@headroom/client-sdk';
import type { MessagePort } from 'node:worker_threads';
import { checkStudyInputs, runStudy } from '../../../core/capacity';
import { inspectProfile, summarizeProfile } from '../../../core/capacity/profile/inspection';
import type { InputFile } from '../../../core/files/input-file';
import { readProfile, readRequests, readWithdrawalLimits } from '../../../core/files/tables';
import type { LoadProfile } from '../../../core/files/tables/load-profile';
import { diagramAround, inspectNetwork, listBuses } from '../../../core/grid';
import { readNetwork } from '../../../core/grid/readers';
import { readBidders, readBids, readProjects, readValuation } from '../../../core/market/tables';
import { sha256Hex } from '../../../core/common/hashing';

export interface StudyFiles {
  network: InputFile;
  profile: InputFile | null;
  spec: StudySpec;
}

export interface Digest<Summary> {
  sha256: string;
  summary: Summary;
}

/** The work that would hold up the event loop. These are the functions that the commands call. */
export const tasks = {
  readProfile,
  readRequests,
  readWithdrawalLimits,
  readBidders,
  readValuation,
  readBids,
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

  async checkStudy(files: StudyFiles): Promise<void> {
    checkStudyInputs(await readStudyFiles(files));
  },

  async runStudy(
    files: StudyFiles,
    progressPort: MessagePort,
    memoryMb: number,
  ): Promise<StudyResult> {
    const onProgress = (progress: StudyProgress) => progressPort.postMessage(progress);
    return runStudy({ ...(await readStudyFiles(files)), memoryMb }, { onProgress });
  },
};

export type Tasks = typeof tasks;

async function readStudyFiles({ network, profile, spec }: StudyFiles) {
  return {
    network: readNetwork(network),
    profile: profile ? await readProfile(profile) : undefined,
    spec,
  };
}
