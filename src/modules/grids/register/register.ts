import type { RegisteredAward } from '@headroom/client-sdk';
import { randomUUID } from 'node:crypto';
import { Any, Not, type EntityManager, type FindOptionsWhere } from 'typeorm';
import { listOf } from '../../../core/common/list-of';
import { Refusal } from '../../../core/common/refusal';
import { lockUntilCommit, REGISTER_LOCK } from '../../../platform/database/advisory-locks';
import { NetworkEntity } from '../../operator/uploads/stored-file.entity';
import { GridEntity } from '../grid.entity';
import { AwardChangeEntity, AwardEntity } from './award.entity';

/** Keeps an INSERT well under PostgreSQL's 65,535 parameters. */
const AWARDS_AN_INSERT = 1_000;

export type NewAward = Omit<AwardEntity, 'id' | 'serial' | 'gridId' | 'status' | 'inServiceFrom'>;

/**
 * Whatever sells, enters, changes or adopts awards holds this lock until it commits. Such changes
 * are few, and a network's grid may be unknown until one commits, so one lock serves all grids.
 */
export function lockRegister(manager: EntityManager): Promise<void> {
  return lockUntilCommit(manager, REGISTER_LOCK);
}

export async function gridById(manager: EntityManager, id: string): Promise<GridEntity> {
  const grid = await manager.findOneBy(GridEntity, { id });
  if (!grid) throw new Refusal('not-found', `No grid has the id ${id}`);
  return grid;
}

/** Oldest first, and without their summaries, which can be large. */
export function findNetworks(manager: EntityManager, where: FindOptionsWhere<NetworkEntity>) {
  const select = { id: true, serial: true, fileName: true, gridId: true, uploadedAt: true };
  return manager.find(NetworkEntity, { select, where, order: { serial: 'ASC' } });
}

/** Oldest first. */
export function unlapsedAwards(manager: EntityManager, gridId: string): Promise<AwardEntity[]> {
  return manager.find(AwardEntity, {
    where: { gridId, status: Not('lapsed') },
    order: { serial: 'ASC' },
  });
}

/** Gives the ids of the new awards. */
export async function insertAwards(
  manager: EntityManager,
  gridId: string,
  awards: NewAward[],
  why: { by: string | null; reason: string },
): Promise<string[]> {
  const start = { status: 'awarded', inServiceFrom: null } as const;
  const rows = awards.map((award) => ({ ...award, ...start, id: randomUUID(), gridId }));
  for (let first = 0; first < rows.length; first += AWARDS_AN_INSERT) {
    const batch = rows.slice(first, first + AWARDS_AN_INSERT);
    await manager.insert(AwardEntity, batch);
    const changes = batch.map(({ id }) => ({ awardId: id, index: 0, ...start, ...why }));
    await manager.insert(AwardChangeEntity, changes);
  }
  return rows.map(({ id }) => id);
}

export async function withHistory(
  manager: EntityManager,
  awards: AwardEntity[],
): Promise<RegisteredAward[]> {
  const changes = await manager.find(AwardChangeEntity, {
    where: { awardId: Any(awards.map(({ id }) => id)) },
    order: { index: 'ASC' },
  });
  const histories = new Map<string, RegisteredAward['history']>();
  for (const { awardId, status, inServiceFrom, at, by, reason } of changes) {
    listOf(histories, awardId).push({ status, inServiceFrom, at: at.toISOString(), by, reason });
  }
  return awards.map(({ serial: _, ...award }) => ({ ...award, history: histories.get(award.id)! }));
}
