import {
  toMw,
  toKw,
  type Grid,
  type GridDetails,
  type Page,
  type Party,
  type StudyFreshness,
} from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { DataSource, type EntityManager } from 'typeorm';
import { Refusal } from '../../core/common/refusal';
import { newestFirst, pageOf, type PageQueryDto } from '../../platform/database/paging';
import { AuctionStates } from '../auction/store/auction-states';
import { NetworkEntity } from '../operator/uploads/stored-file.entity';
import { GridEntity } from './grid.entity';
import { AWARD_STATUSES } from './grids.dto';
import { AwardEntity } from './register/award.entity';
import {
  auctionsOn,
  currentAuction,
  freshnessOf,
  networkIdsOf,
  registerAwards,
} from './register/grid-sales';
import { findNetworks, gridById, lockRegister } from './register/register';

@Injectable()
export class GridsService {
  constructor(
    private readonly database: DataSource,
    private readonly states: AuctionStates,
  ) {}

  async create(operator: Party, name: string): Promise<Grid> {
    const { manager } = this.database;
    const id = randomUUID();
    await manager.insert(GridEntity, { id, name, createdBy: operator.id });
    return toGrid(await gridById(manager, id));
  }

  async list(query: PageQueryDto): Promise<Page<Grid>> {
    const rows = await this.database.manager.find(GridEntity, newestFirst(query));
    return pageOf(rows, query.limit, (row) => [row.serial], toGrid);
  }

  async get(id: string): Promise<GridDetails> {
    const { manager } = this.database;
    const grid = await gridById(manager, id);
    const select = { id: true, status: true, kind: true, mw: true };
    const awards = await manager.find(AwardEntity, { select, where: { gridId: id } });
    const totals = AWARD_STATUSES.map((status) => {
      const those = awards.filter((award) => award.status === status);
      const mwOf = (kind: string) =>
        toMw(those.reduce((kw, award) => kw + (award.kind === kind ? toKw(award.mw) : 0), 0));
      return { status, count: those.length, firmMw: mwOf('firm'), flexibleMw: mwOf('flexible') };
    });
    return {
      ...toGrid(grid),
      networkIds: await networkIdsOf(manager, id),
      currentAuction: await currentAuction(manager, id),
      totals,
    };
  }

  async rename(id: string, name: string): Promise<GridDetails> {
    await this.database.manager.update(GridEntity, id, { name });
    return this.get(id);
  }

  freshness(studyId: string): Promise<StudyFreshness> {
    return freshnessOf(this.database.manager, studyId);
  }

  /** Brings in a network that has no grid, with what its auctions sold. Repeating it changes nothing. */
  async addNetwork(operator: Party, gridId: string, networkId: string): Promise<GridDetails> {
    await this.database.transaction(async (manager) => {
      await lockRegister(manager);
      await gridById(manager, gridId);
      const [network] = await findNetworks(manager, { id: networkId });
      if (!network) throw new Refusal('not-found', `No network has the id ${networkId}`);
      if (network.gridId === gridId) return;
      if (network.gridId !== null)
        throw new Refusal('wrong-state', 'The network is in another grid, and cannot be moved');
      await manager.update(NetworkEntity, networkId, { gridId });
      for (const { id, head } of await auctionsOn(manager, [networkId])) {
        if (head!.status !== 'ended') continue;
        const { state } = await this.states.upTo(manager, id, head!);
        await registerAwards(manager, state, operator.name);
      }
      await this.assertNoClash(manager, gridId);
    });
    return this.get(gridId);
  }

  /** An auction that is not over must still pass the check that it would get if it were made now. */
  private async assertNoClash(manager: EntityManager, gridId: string): Promise<void> {
    const auctions = await auctionsOn(manager, await networkIdsOf(manager, gridId));
    for (const { id, name, studyId } of auctions.filter(({ head }) => head!.status !== 'ended')) {
      const { isStale, reasons } = await freshnessOf(manager, studyId!, id);
      if (!isStale) continue;
      const message = `The auction "${name}" would then be able to sell MW twice: finish or cancel it first`;
      throw new Refusal('wrong-state', `${message}. ${reasons.join(' ')}`);
    }
  }
}

function toGrid({ id, name, createdAt }: GridEntity): Grid {
  return { id, name, createdAt: createdAt.toISOString() };
}
