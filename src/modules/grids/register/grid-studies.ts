import type { MapSpec } from '@headroom/client-sdk';
import { Any, type EntityManager } from 'typeorm';
import { isUuid } from '../../../core/common/field-faults';
import { MAX_COMMITMENTS } from '../../../core/common/limits';
import { invalid, Refusal } from '../../../core/common/refusal';
import { databaseTime } from '../../auction/store/database-time';
import { commitmentFor, describeAward, type StudyDates } from './award-commitments';
import { AwardEntity } from './award.entity';
import { findNetworks, unlapsedAwards } from './register';

export interface StudySource {
  networkId: string;
  spec: MapSpec;
}

export const MIXED_GRIDS = "The study's networks are not all in the same grid";

/** Where a study stands among the grids. Its networks must exist. */
export async function placeOfStudy(manager: EntityManager, { networkId, spec }: StudySource) {
  const caseIds = (spec.cases ?? []).flatMap((each) => each.networkId ?? []);
  const networks = await findNetworks(manager, { id: Any([networkId, ...caseIds]) });
  const { gridId, uploadedAt } = networks.find(({ id }) => id === networkId.toLowerCase())!;
  const dayOf = (time: string) => time.slice(0, 'YYYY-MM-DD'.length);
  const dates: StudyDates = {
    cases: spec.cases,
    uploadedOn: dayOf(uploadedAt.toISOString()),
    today: dayOf(await databaseTime(manager)),
  };
  return { gridId, dates, networks, isMixed: networks.some((each) => each.gridId !== gridId) };
}

/**
 * The spec with its grid's live awards after its own commitments. Those that it has from an earlier
 * study are dropped, so that running a study again counts no award twice.
 */
export async function withLiveAwards(manager: EntityManager, study: StudySource): Promise<MapSpec> {
  const { gridId, dates, isMixed } = await placeOfStudy(manager, study);
  if (isMixed) throw invalid(`${MIXED_GRIDS}: put each case's network into the study's grid`);
  if (gridId === null) return study.spec;
  const { commitments: given = [], ...settings } = study.spec;
  const commitments = [
    ...given.filter(({ award }) => award === undefined),
    ...(await unlapsedAwards(manager, gridId)).flatMap(
      (award) => commitmentFor(award, dates) ?? [],
    ),
  ];
  if (commitments.length > MAX_COMMITMENTS) {
    const message = `With the grid's live awards the study has over ${MAX_COMMITMENTS} commitments`;
    throw new Refusal('too-large', message);
  }
  return commitments.length > 0 ? { ...settings, commitments } : settings;
}

/** The operator did not write the register's commitments, so a refusal of one names its award. */
export async function namingAward(manager: EntityManager, spec: MapSpec, error: unknown) {
  if (!(error instanceof Refusal)) return error;
  const [path, place] = /spec\.commitments\[(\d+)\]/.exec(error.message) ?? [];
  const id = path && spec.commitments?.[Number(place)]?.award;
  const award = isUuid(id) ? await manager.findOneBy(AwardEntity, { id }) : null;
  if (!award) return error;
  const message = error.message.replace(
    path!,
    () => `The award of ${describeAward(award)} (${id})`,
  );
  const remedy =
    'Use a file that has the bus, or let the award lapse and enter it at the right one';
  return new Refusal(error.code, `${message}. ${remedy}`);
}
