import type { ErrorDetail, Party, Study, StudyProgress, StudyResult } from '@headroom/client-sdk';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { DataSource, IsNull, Raw, type EntityManager, type FindOptionsWhere } from 'typeorm';
import { lockUntilCommit, STUDY_QUEUE_LOCK } from '../../../platform/database/advisory-locks';
import { Signals } from '../../../platform/database/signals';
import { MAX_ATTEMPTS, StudyJobs } from './study-jobs';
import { StudyEntity } from './study.entity';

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

type StudyInputs = Pick<Study, 'networkId' | 'profileId' | 'spec'>;

/** One attempt at a study. Its writes count only while the study still bears its `claim`. */
export interface Attempt extends StudyInputs {
  id: string;
  claim: string;
}

export type Ending =
  | { status: 'done'; result: StudyResult }
  | { status: 'failed'; error: ErrorDetail }
  | { status: 'cancelled' };

/** Every change to a study's status. */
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

  async add({ networkId, profileId, spec }: StudyInputs, by: Party): Promise<string> {
    const id = randomUUID();
    await this.exclusively(async (manager) => {
      await manager.insert(StudyEntity, {
        id,
        networkId,
        profileId,
        spec,
        status: 'queued',
        createdBy: by.id,
      });
      await this.jobs.add(manager, id);
      await this.signals.send(manager, STUDIES_CHANGED, id);
    });
    return id;
  }

  claimNext(): Promise<Attempt | null> {
    return this.exclusively(async (manager) => {
      const id = await this.jobs.takeNext(manager);
      if (id === null) return null;
      const claim = randomUUID();
      await manager.update(StudyEntity, id, { status: 'running', claim, heartbeatAt: NOW });
      const { networkId, profileId, spec } = await manager.findOneByOrFail(StudyEntity, { id });
      return { id, claim, networkId, profileId, spec };
    });
  }

  /** Says whether the attempt still holds its study. */
  async heartbeat({ id, claim }: Attempt, progress: StudyProgress | null): Promise<boolean> {
    const { manager } = this.database;
    const { affected } = await manager.update(
      StudyEntity,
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
    await manager.update(StudyEntity, id, { status: 'queued', claim: null, progress: null });
    await this.jobs.add(manager, id, RESUMED_PRIORITY);
    await this.signals.send(manager, STUDIES_CHANGED, id);
  }

  private async end(manager: EntityManager, id: string, ending: Ending): Promise<void> {
    const result = ending.status === 'done' ? ending.result : null;
    const error = ending.status === 'failed' ? ending.error : null;
    await manager.update(
      StudyEntity,
      { id, finishedAt: IsNull() },
      {
        status: ending.status,
        result,
        totals: result?.totals ?? null,
        error,
        claim: null,
        progress: null,
        finishedAt: NOW,
      },
    );
    await this.jobs.remove(manager, id);
  }

  private ifStillHeld({ id, claim }: Attempt, change: (manager: EntityManager) => Promise<void>) {
    return this.exclusively(async (manager) => {
      if (await manager.existsBy(StudyEntity, { id, claim })) await change(manager);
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

async function unfinishedIds(manager: EntityManager, where: FindOptionsWhere<StudyEntity>) {
  const studies = await manager.find(StudyEntity, {
    select: { id: true },
    where: { ...where, finishedAt: IsNull() },
    order: { serial: 'ASC' },
  });
  return studies.map(({ id }) => id);
}
