import type {
  CapacityMap,
  Deleted,
  FilingChange,
  MapListing,
  MapRequest,
  NetworkDiagram,
  Page,
  Party,
  StoredMap,
} from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { DataSource } from 'typeorm';
import { parseMapSpec } from '../../core/capacity';
import { Refusal } from '../../core/common/refusal';
import type { JobQueryDto, NewMapDto } from './operator.dto';
import { JobShelf, outlineOf, toJob } from './queue/job-shelf';
import { StudyQueue } from './queue/study-queue';
import { MapEntity } from './queue/study.entity';
import { StudiesService } from './studies.service';
import { StudyPreparation } from './study-preparation';
import { ReadingThreads } from './threads/reading-threads';
import { StoredFiles } from './uploads/stored-files';

const DIAGRAMS_KEPT = 2;

@Injectable()
export class MapsService {
  private readonly shelf: JobShelf<MapEntity>;
  /** By network. Laying out a large one takes seconds, and all its maps share the picture. */
  private readonly diagrams = new LRUCache<string, NetworkDiagram>({
    max: DIAGRAMS_KEPT,
    ignoreFetchAbort: true,
    fetchMethod: async (id) =>
      this.threads.grid.run('wholeDiagram', [await this.files.read('network', id)]),
  });

  constructor(
    database: DataSource,
    private readonly files: StoredFiles,
    private readonly threads: ReadingThreads,
    private readonly queue: StudyQueue,
    private readonly preparation: StudyPreparation,
    private readonly studies: StudiesService,
  ) {
    this.shelf = new JobShelf('map', database.getRepository(MapEntity), queue);
  }

  async create({ name, ...sent }: NewMapDto, by: Party): Promise<StoredMap> {
    const { baseStudyId, maxMw } = sent;
    const secure = baseStudyId ? await this.secureStudy(baseStudyId) : undefined;
    const given = Object.entries(sent).filter(([, value]) => value !== undefined);
    const request: MapRequest = { ...secure?.request, ...Object.fromEntries(given) };
    const spec = parseMapSpec(request.spec === undefined ? {} : request.spec);
    const prepared = await this.preparation.prepare(request, spec, { maxMw, base: secure?.base });
    const job = { ...prepared, name, baseStudyId, request, outline: outlineOf(prepared.spec) };
    return this.get(await this.queue.add(MapEntity, job, by));
  }

  list(query: JobQueryDto): Promise<Page<MapListing>> {
    return this.shelf.list(query, toListing);
  }

  async get(id: string): Promise<StoredMap> {
    const row = await this.shelf.get(id);
    return { ...toListing(row), request: row.request, spec: row.spec, result: row.result };
  }

  async result(id: string): Promise<CapacityMap> {
    return this.shelf.resultOf(await this.get(id));
  }

  async cancel(id: string): Promise<StoredMap> {
    await this.shelf.cancel(id);
    return this.get(id);
  }

  async update(id: string, change: FilingChange): Promise<StoredMap> {
    await this.shelf.update(id, change);
    return this.get(id);
  }

  delete(id: string): Promise<Deleted> {
    return this.shelf.delete(id);
  }

  async diagram(id: string): Promise<NetworkDiagram> {
    return this.diagrams.forceFetch(drawnNetworkId(await this.get(id)));
  }

  async picture(id: string): Promise<string> {
    const map = await this.get(id);
    const result = this.shelf.resultOf(map);
    return this.threads.grid.run('mapSvg', [
      result,
      await this.files.read('network', drawnNetworkId(map)),
    ]);
  }

  private async secureStudy(id: string) {
    const { request, result } = await this.studies.get(id);
    if (result?.plan && !result.periods) return { request, base: result.plan.generators };
    throw new Refusal(
      'wrong-state',
      'baseStudyId must be a finished study with a secure dispatch and no dated cases',
    );
  }
}

function toListing(row: MapEntity): MapListing {
  return { ...toJob(row), baseStudyId: row.baseStudyId, totals: row.totals };
}

/** A mapped bus is in every dated case, though it need not be in the map's own network. */
function drawnNetworkId({ spec, networkId }: StoredMap): string {
  return spec.cases?.[0].networkId ?? networkId;
}
