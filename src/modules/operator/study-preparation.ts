import type { MapSpec, StudySources } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { OperatorLists } from '../../core/capacity/inputs/operator-lists';
import { isUuid } from '../../core/common/field-faults';
import { invalid } from '../../core/common/refusal';
import { namingAward, withLiveAwards } from '../grids/register/grid-studies';
import { ListsService } from './lists.service';
import { ReadingThreads } from './threads/reading-threads';
import type { MapSettings } from './threads/tasks';
import { StoredFiles } from './uploads/stored-files';

/** What is stored, and run. */
export interface Prepared {
  networkId: string;
  profileId: string | null;
  spec: MapSpec;
}

/** The way from a request to the spec that is run, alike for a study and a map. */
@Injectable()
export class StudyPreparation {
  constructor(
    private readonly database: DataSource,
    private readonly files: StoredFiles,
    private readonly lists: ListsService,
    private readonly threads: ReadingThreads,
  ) {}

  /** A spec that does not fit its files is refused here, not after a wait in the queue. */
  async prepare(sources: StudySources, stated: MapSpec, map?: MapSettings): Promise<Prepared> {
    const spec = withCheckedCases(stated);
    const own = { networkId: ownNetworkId(sources, spec), profileId: sources.profileId ?? null };
    const lists = await this.listsOf(sources, spec);
    const files = await this.files.readForStudy({ ...own, spec });
    const { manager } = this.database;
    const committed = await withLiveAwards(manager, { ...own, spec });
    try {
      return {
        ...own,
        spec: await this.threads.grid.run('prepareSpec', [files, committed, lists, map]),
      };
    } catch (error) {
      throw await namingAward(manager, committed, error);
    }
  }

  /** A list takes the place of what the spec says, and nothing may be dropped unseen. */
  private async listsOf(
    { contingencyListId, monitorListId }: StudySources,
    spec: MapSpec,
  ): Promise<OperatorLists> {
    const stated = [spec, ...(spec.cases ?? [])];
    if (
      contingencyListId &&
      stated.some(({ contingencies = 'none' }) => contingencies !== 'none')
    ) {
      throw invalid('Give either contingencyListId or contingencies in the spec, and not both');
    }
    const isMonitored =
      spec.monitor?.branches ?? spec.monitor?.interfaces ?? spec.cases?.some((it) => it.monitor);
    if (monitorListId && isMonitored) {
      throw invalid('With monitorListId, the spec may give monitor.minKv and no other monitoring');
    }
    return {
      ...(contingencyListId && {
        contingencies: await this.lists.read(contingencyListId, 'contingencies'),
      }),
      ...(monitorListId && { monitor: await this.lists.read(monitorListId, 'monitor') }),
    };
  }
}

function withCheckedCases(spec: MapSpec): MapSpec {
  const cases = spec.cases?.map((stated, place) => {
    const checked = { ...stated };
    for (const role of ['network', 'profile'] as const) {
      const id = stated[`${role}Id`];
      const field = `spec.cases[${place}].${role}`;
      if (stated[role])
        throw invalid(`${field}: paths are for the command. Upload the file, and give "${role}Id"`);
      if (id === undefined) continue;
      if (!isUuid(id)) throw invalid(`${field}Id must be a UUID`);
      checked[`${role}Id`] = id.toLowerCase();
    }
    return checked;
  });
  return cases ? { ...spec, cases } : spec;
}

function ownNetworkId({ networkId }: StudySources, { cases }: MapSpec): string {
  if (networkId) return networkId;
  if (cases?.every((it) => it.networkId)) return cases[0].networkId!;
  throw invalid('The request: networkId is required, unless every one of spec.cases has its own');
}
