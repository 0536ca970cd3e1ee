import type { AwardStatus, Page, Party, RegisteredAward } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { Any, DataSource, MoreThan } from 'typeorm';
import { MAX_COMMITMENTS } from '../../core/common/limits';
import { Refusal } from '../../core/common/refusal';
import { toCsv } from '../../core/files/csv-writer';
import { keyAfter, pageOf } from '../../platform/database/paging';
import { AWARD_STATUSES, type AwardQueryDto, type NewAwardsDto } from './grids.dto';
import { describeAward } from './register/award-commitments';
import { parseAwards } from './register/award-input';
import { AwardChangeEntity, AwardEntity } from './register/award.entity';
import { currentAuction } from './register/grid-sales';
import {
  gridById,
  insertAwards,
  lockRegister,
  unlapsedAwards,
  withHistory,
  type NewAward,
} from './register/register';

const CSV_COLUMNS = [
  'id',
  'holder',
  'bus',
  'kind',
  'mw',
  'risk',
  'from',
  'until',
  'price',
  'currency',
  'auctionId',
  'status',
  'inServiceFrom',
] as const;

interface Change {
  status: AwardStatus;
  inServiceFrom?: string;
  reason: string;
}

/** What operators read from a grid's register, and do to it. */
@Injectable()
export class AwardsService {
  constructor(private readonly database: DataSource) {}

  async list(gridId: string, query: AwardQueryDto): Promise<Page<RegisteredAward>> {
    const { manager } = this.database;
    await gridById(manager, gridId);
    const [after] = keyAfter(query, [0]);
    const rows = await manager.find(AwardEntity, {
      where: {
        gridId,
        serial: MoreThan(String(after)),
        ...(query.status && { status: query.status }),
      },
      order: { serial: 'ASC' },
      take: query.limit + 1,
    });
    const { items, next } = pageOf(
      rows,
      query.limit,
      (row) => [row.serial],
      (row) => row,
    );
    return { items: await withHistory(manager, items), next };
  }

  async csv(gridId: string): Promise<string> {
    const { manager } = this.database;
    await gridById(manager, gridId);
    const awards = await manager.find(AwardEntity, { where: { gridId }, order: { serial: 'ASC' } });
    return toCsv(
      CSV_COLUMNS,
      awards.map((award) => CSV_COLUMNS.map((column) => award[column])),
    );
  }

  enter(
    operator: Party,
    gridId: string,
    { awards: raw, reason }: NewAwardsDto,
  ): Promise<RegisteredAward[]> {
    const awards = parseAwards(raw);
    return this.database.transaction(async (manager) => {
      await lockRegister(manager);
      await gridById(manager, gridId);
      const auction = await currentAuction(manager, gridId);
      if (auction) {
        const message = `The auction "${auction.name}" could sell the same room: finish or cancel it first`;
        throw new Refusal('wrong-state', message);
      }
      assertRoomInRegister(await unlapsedAwards(manager, gridId), awards);
      const ids = await insertAwards(manager, gridId, awards, { by: operator.name, reason });
      const order = { serial: 'ASC' } as const;
      return withHistory(
        manager,
        await manager.find(AwardEntity, { where: { id: Any(ids) }, order }),
      );
    });
  }

  /** Repeating a change does nothing. The day of going into service can be corrected. */
  change(operator: Party, id: string, change: Change): Promise<RegisteredAward> {
    const { status, inServiceFrom = null, reason } = change;
    return this.database.transaction(async (manager) => {
      await lockRegister(manager);
      const award = await manager.findOneBy(AwardEntity, { id });
      if (!award) throw new Refusal('not-found', `No award has the id ${id}`);
      if (AWARD_STATUSES.indexOf(status) < AWARD_STATUSES.indexOf(award.status)) {
        throw new Refusal(
          'wrong-state',
          `The award's status is ${award.status}, and cannot go back to ${status}`,
        );
      }
      if (status !== award.status || inServiceFrom !== award.inServiceFrom) {
        const index = await manager.countBy(AwardChangeEntity, { awardId: id });
        const row = { awardId: id, index, status, inServiceFrom, reason, by: operator.name };
        await manager.insert(AwardChangeEntity, row);
        await manager.update(AwardEntity, id, { status, inServiceFrom });
      }
      return (await withHistory(manager, [{ ...award, status, inServiceFrom }]))[0];
    });
  }
}

/** A table that is uploaded twice would otherwise hold back twice the capacity. */
function assertRoomInRegister(live: AwardEntity[], added: NewAward[]): void {
  const termsOf = ({ holder, bus, kind, mw, from, until }: NewAward) =>
    JSON.stringify([holder, bus, kind, mw, from, until]);
  const known = new Set(live.map(termsOf));
  const repeat = added.find((award) => known.has(termsOf(award)));
  if (repeat) {
    const message = `The register already has ${describeAward(repeat)}, with the same dates`;
    throw new Refusal('wrong-state', `${message}. Nothing was entered`);
  }
  const waiting = live.filter(({ status }) => status !== 'in-service');
  if (waiting.length + added.length > MAX_COMMITMENTS) {
    throw new Refusal(
      'too-large',
      `A grid may have ${MAX_COMMITMENTS} awards that are not yet in service`,
    );
  }
}
