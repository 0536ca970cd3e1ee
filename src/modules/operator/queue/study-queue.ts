import type { ErrorDetail, Party, StudyProgress } from '@headroom/client-sdk';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { DataSource, IsNull, Raw, type EntityManager, type FindOptionsWhere } from 'typeorm';
import { Refusal } from '../../../core/common/refusal';
import { isForeignKeyFault } from '../../../platform/database/database-errors';
import { lockUntilCommit, STUDY_QUEUE_LOCK } from '../../../platform/database/advisory-locks';
import { Signals } from '../../../platform/database/signals';
import { MAX_ATTEMPTS, StudyJobs } from './study-jobs';
import { JobEntity, StudyEntity, StudyFileEntity, type MapEntity } from './study.entity';

/** Wakes workers: there is a study to take, or one to stop. */
export const STUDIES_CHANGED = 'studies-changed';

/** A running study that has not been heard from for this long has lost its worker. */
const SILENCE_SECONDS = 5;
const RESUMED_PRIORITY = 1;
/** The database's time, which all workers share. */
const NOW = () => 'clock_timestamp()';

const TOO_MANY_ATTEMPTS: ErrorDetail = {
  code: 'study-failed',
  message:
    `The study's worker was lost ${MAX_ATTEMPTS} times. If its machine ran out of memory, ` +
    'use fewer sites, scenarios or outages, or run `headroom worker` on a larger one',
};

type JobInputs = Pick<JobEntity, 'networkId' | 'profileId' | 'spec' | 'request'>;
type NewJob = JobInputs & Pick<JobEntity, 'outline'> & { name?: string; baseStudyId?: string };

/** One attempt at a study or a map. Its writes count only while the row still bears its `claim`. */
export interface Attempt extends JobInputs, Pick<JobEntity, 'kind' | 'baseStudyId'> {
  id: string;
  claim: string;
}

export type Ending =
  | ({ status: 'done' } & Pick<JobEntity, 'result' | 'totals'>)
  | { status: 'failed'; error: ErrorDetail }
  | { status: 'cancelled' };

/** Every change to a study's status. A map counts as a study here. */
@Injectable()
export class StudyQueue implements OnModuleInit {
  private readonly jobs: StudyJobs;

  constructor(
    private readonly database: DataSource,
    private readonly signals: Signals,
  ) {
    this.jobs = new StudyJobs(database);
  }

  /** Also makes a job for any study that lacks one, as after a restore from a backup. */
  async onModuleInit(): Promise<void> {
    await this.exclusively(async (manager) => {
      await this.jobs.install();
      const queued = await unfinishedIds(manager, { status: 'queued' });
      for (const id of queued) await this.jobs.add(manager, id);
    });
  }

  async add(
    entity: typeof StudyEntity | typeof MapEntity,
    job: NewJob,
    by: Party,
  ): Promise<string> {
    const id = randomUUID();
    await this.exclusively(async (manager) => {
      await manager.insert<JobEntity>(entity, {
        ...job,
        name: job.name?.trim(),
        id,
        status: 'queued',
        createdBy: by.id,
      });
      await manager.insert(
        StudyFileEntity,
        otherFilesOf(job).map((file) => ({ ...file, studyId: id })),
      );
      await this.jobs.add(manager, id);
      await this.signals.send(manager, STUDIES_CHANGED, id);
    }).catch((error: unknown) => {
      throw isForeignKeyFault(error)
        ? new Refusal('not-found', 'Something that the request names has just been deleted')
        : error;
    });
    return id;
  }

  claimNext(): Promise<Attempt | null> {
    return this.exclusively(async (manager) => {
      const id = await this.jobs.takeNext(manager);
      if (id === null) return null;
      const claim = randomUUID();
      await manager.update(JobEntity, id, { status: 'running', claim, heartbeatAt: NOW });
      const { kind, networkId, profileId, baseStudyId, request, spec } =
        await manager.findOneByOrFail(JobEntity, { id });
      return { id, claim, kind, networkId, profileId, baseStudyId, request, spec };
    });
  }

  /** The generators of the secure study that a map starts from. */
  async baseOf({ baseStudyId: id }: Attempt) {
    if (id === null) return undefined;
    const { result } = await this.database.manager.findOneByOrFail(StudyEntity, { id });
    return result?.plan?.generators;
  }

  /** Says whether the attempt still holds its study. */
  async heartbeat({ id, claim }: Attempt, progress: StudyProgress | null): Promise<boolean> {
    const { manager } = this.database;
    const { affected } = await manager.update(
      JobEntity,
      { id, claim },
      { heartbeatAt: NOW, progress },
    );
    return affected === 1;
  }

  async finish(attempt: Attempt, ending: Ending): Promise<void> {
    await this.ifStillHeld(attempt, (manager) => this.end(manager, attempt.id, ending));
  }

  /** For a worker that is shutting down: the study goes first in line, with no attempt counted. */
  async handBack(attempt: Attempt): Promise<void> {
    await this.ifStillHeld(attempt, async (manager) => {
      await this.jobs.remove(manager, attempt.id);
      await this.requeue(manager, attempt.id);
    });
  }

  async cancel(id: string): Promise<void> {
    await this.exclusively(async (manager) => {
      await this.end(manager, id, { status: 'cancelled' });
      await this.signals.send(manager, STUDIES_CHANGED, id);
    });
  }

  /** Takes studies back from workers that fell silent. Time with PostgreSQL down does not count. */
  async recoverAbandoned(): Promise<void> {
    const heartbeatAt = Raw(
      (column) =>
        `greatest(${column}, pg_postmaster_start_time()) < now() - interval '${SILENCE_SECONDS} s'`,
    );
    await this.exclusively(async (manager) => {
      for (const id of await unfinishedIds(manager, { status: 'running', heartbeatAt })) {
        if (await this.jobs.retry(manager, id)) await this.requeue(manager, id);
        else await this.end(manager, id, { status: 'failed', error: TOO_MANY_ATTEMPTS });
      }
    });
  }

  private async requeue(manager: EntityManager, id: string): Promise<void> {
    await manager.update(JobEntity, id, { status: 'queued', claim: null, progress: null });
    await this.jobs.add(manager, id, RESUMED_PRIORITY);
    await this.signals.send(manager, STUDIES_CHANGED, id);
  }

  private async end(manager: EntityManager, id: string, ending: Ending): Promise<void> {
    await manager.update(
      JobEntity,
      { id, finishedAt: IsNull() },
      {
        ...ending,
        claim: null,
        progress: null,
        finishedAt: NOW,
      },
    );
    await this.jobs.remove(manager, id);
  }

  private ifStillHeld({ id, claim }: Attempt, change: (manager: EntityManager) => Promise<void>) {
    return this.exclusively(async (manager) => {
      if (await manager.existsBy(JobEntity, { id, claim })) await change(manager);
    });
  }

  /** Changes are few, so one lock for all of them is the simplest way to rule out races. */
  private exclusively<Result>(work: (manager: EntityManager) => Promise<Result>): Promise<Result> {
    return this.database.transaction(async (manager) => {
      await lockUntilCommit(manager, STUDY_QUEUE_LOCK);
      return work(manager);
    });
  }
}

function otherFilesOf({ request, spec: { cases = [] } }: NewJob) {
  const distinct = (ids: (string | undefined)[]) =>
    [...new Set(ids)].filter((id) => id !== undefined);
  return [
    ...distinct(cases.map((it) => it.networkId)).map((networkId) => ({ networkId })),
    ...distinct(cases.map((it) => it.profileId)).map((profileId) => ({ profileId })),
    ...distinct([request?.contingencyListId, request?.monitorListId]).map((listId) => ({ listId })),
  ];
}

async function unfinishedIds(manager: EntityManager, where: FindOptionsWhere<JobEntity>) {
  const studies = await manager.find(JobEntity, {
    select: { id: true },
    where: { ...where, finishedAt: IsNull() },
    order: { serial: 'ASC' },
  });
  return studies.map(({ id }) => id);
}
