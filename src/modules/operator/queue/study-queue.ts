import type { ErrorDetail, Party, Study, StudyProgress, StudyResult } from '@headroom/client-sdk';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { DataSource, type EntityManager } from 'typeorm';
import { STUDY_QUEUE_LOCK } from '../../../platform/database/advisory-locks';
import { Signals } from '../../../platform/database/signals';
import { MAX_ATTEMPTS, StudyJobs } from './study-jobs';

/** Wakes workers: there is a study to take, or one to stop. */
export const STUDIES_CHANGED = 'studies-changed';

/** A running study that has not been heard from for this long has lost its worker. */
const SILENCE_SECONDS = 5;
const RESUMED_PRIORITY = 1;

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
      const queued = await idsWhere(manager, "finished_at IS NULL AND status = 'queued'");
      for (const id of queued) await this.jobs.add(manager, id);
    });
  }

  async add({ networkId, profileId, spec }: StudyInputs, by: Party): Promise<string> {
    const id = randomUUID();
    await this.exclusively(async (manager) => {
      await manager.query(
        `INSERT INTO studies (id, network_id, profile_id, spec, status, created_by)
         VALUES ($1, $2, $3, $4, 'queued', $5)`,
        [id, networkId, profileId, JSON.stringify(spec), by.id],
      );
      await this.jobs.add(manager, id);
      await this.signals.send(manager, STUDIES_CHANGED, id);
    });
    return id;
  }

  claimNext(): Promise<Attempt | null> {
    return this.exclusively(async (manager) => {
      const id = await this.jobs.takeNext(manager);
      if (id === null) return null;
      const [[attempt]] = await manager.query<[Attempt[]]>(
        `UPDATE studies
         SET status = 'running', claim = gen_random_uuid(), heartbeat_at = clock_timestamp()
         WHERE id = $1
         RETURNING id, claim, network_id AS "networkId", profile_id AS "profileId", spec`,
        [id],
      );
      return attempt;
    });
  }

  /** Says whether the attempt still holds its study. */
  async heartbeat({ id, claim }: Attempt, progress: StudyProgress | null): Promise<boolean> {
    const [, updated] = await this.database.query<[unknown, number]>(
      'UPDATE studies SET heartbeat_at = now(), progress = $3 WHERE id = $1 AND claim = $2',
      [id, claim, progress],
    );
    return updated === 1;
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
    const isAbandoned = `finished_at IS NULL AND status = 'running' AND
      greatest(heartbeat_at, pg_postmaster_start_time()) < now() - interval '${SILENCE_SECONDS} s'`;
    await this.exclusively(async (manager) => {
      for (const id of await idsWhere(manager, isAbandoned)) {
        if (await this.jobs.retry(manager, id)) await this.requeue(manager, id);
        else await this.end(manager, id, { status: 'failed', error: TOO_MANY_ATTEMPTS });
      }
    });
  }

  private async requeue(manager: EntityManager, id: string): Promise<void> {
    await manager.query(
      "UPDATE studies SET status = 'queued', claim = NULL, progress = NULL WHERE id = $1",
      [id],
    );
    await this.jobs.add(manager, id, RESUMED_PRIORITY);
    await this.signals.send(manager, STUDIES_CHANGED, id);
  }

  private async end(manager: EntityManager, id: string, ending: Ending): Promise<void> {
    const result = ending.status === 'done' ? ending.result : null;
    const error = ending.status === 'failed' ? ending.error : null;
    await manager.query(
      `UPDATE studies SET status = $2, result = $3, totals = $4, error = $5,
         claim = NULL, progress = NULL, finished_at = now()
       WHERE id = $1 AND finished_at IS NULL`,
      [id, ending.status, result, result?.totals, error],
    );
    await this.jobs.remove(manager, id);
  }

  private ifStillHeld({ id, claim }: Attempt, change: (manager: EntityManager) => Promise<void>) {
    return this.exclusively(async (manager) => {
      const held = await idsWhere(manager, 'id = $1 AND claim = $2', [id, claim]);
      if (held.length > 0) await change(manager);
    });
  }

  /** Changes are few, so one lock for all of them is the simplest way to rule out races. */
  private exclusively<Result>(work: (manager: EntityManager) => Promise<Result>): Promise<Result> {
    return this.database.transaction(async (manager) => {
      await manager.query('SELECT pg_advisory_xact_lock($1, $2)', STUDY_QUEUE_LOCK);
      return work(manager);
    });
  }
}

async function idsWhere(manager: EntityManager, condition: string, values: unknown[] = []) {
  const sql = `SELECT id FROM studies WHERE ${condition} ORDER BY serial`;
  return (await manager.query<{ id: string }[]>(sql, values)).map(({ id }) => id);
}
