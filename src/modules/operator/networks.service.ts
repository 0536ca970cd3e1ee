import type { BusInfo, Page, Party, StoredNetwork } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { DataSource } from 'typeorm';
import { keyAfter, pageOf } from '../../platform/database/paging';
import type { InputFile } from '../../core/files/input-file';
import { gridById } from '../grids/register/register';
import type { BusQueryDto } from './operator.dto';
import { ReadingThreads } from './threads/reading-threads';
import { StoredFiles } from './uploads/stored-files';

const NETWORKS_KEPT_FOR_SEARCH = 4;

@Injectable()
export class NetworksService {
  /** The console searches at every keystroke, so a network's buses are read once and kept. */
  private readonly busLists = new LRUCache<string, BusInfo[]>({
    max: NETWORKS_KEPT_FOR_SEARCH,
    ignoreFetchAbort: true,
    fetchMethod: async (id) =>
      this.threads.grid.run('listBuses', [await this.files.read('network', id)]),
  });

  constructor(
    private readonly database: DataSource,
    private readonly files: StoredFiles,
    private readonly threads: ReadingThreads,
  ) {}

  async addNetwork(file: InputFile, by: Party, gridId?: string): Promise<StoredNetwork> {
    if (gridId !== undefined) await gridById(this.database.manager, gridId);
    const digest = await this.threads.grid.run('digestNetwork', [file]);
    return this.files.add('network', file, digest, by, { gridId });
  }

  /** Buses whose number starts with the search or whose name holds it, an exact number first. */
  async searchBuses(networkId: string, query: BusQueryDto): Promise<Page<BusInfo>> {
    // The kept buses may be those of a network that has been deleted.
    await this.files.describe('network', networkId);
    const [seen] = keyAfter(query, [0]);
    const search = query.search.trim().toLowerCase();
    const isExact = (bus: BusInfo) => String(bus.number) === search;
    const matches = (await this.busLists.forceFetch(networkId)).filter(
      (bus) => String(bus.number).startsWith(search) || bus.name?.toLowerCase().includes(search),
    );
    const ranked = [...matches.filter(isExact), ...matches.filter((bus) => !isExact(bus))];
    const end = seen + query.limit;
    return pageOf(
      ranked.slice(seen, end + 1),
      query.limit,
      () => [end],
      (bus) => bus,
    );
  }
}
