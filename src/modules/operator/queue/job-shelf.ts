import type {
  Deleted,
  FilingChange,
  Job,
  MapSpec,
  Outline,
  Page,
  BusMw,
} from '@headroom/client-sdk';
import { In, type Repository } from 'typeorm';
import { Refusal } from '../../../core/common/refusal';
import { upcastSpec } from '../../../core/record/upcast';
import { pageOf } from '../../../platform/database/paging';
import { deleteUnused, filedPage, notFound, refile, toFiled } from '../filing';
import type { JobQueryDto } from '../operator.dto';
import type { StudyQueue } from './study-queue';
import type { JobEntity, JobKind } from './study.entity';

/** Everything but the request, the spec and the result, which can be large. */
const LISTING_COLUMNS = {
  id: true,
  serial: true,
  kind: true,
  name: true,
  isArchived: true,
  networkId: true,
  profileId: true,
  baseStudyId: true,
  outline: true,
  status: true,
  createdAt: true,
  progress: true,
  error: true,
  totals: true,
};

/** What studies and maps have alike: being listed, cancelled, renamed and deleted. */
export class JobShelf<Row extends JobEntity> {
  private readonly table: Repository<JobEntity>;

  constructor(
    private readonly kind: JobKind,
    table: Repository<Row>,
    private readonly queue: StudyQueue,
  ) {
    this.table = table;
  }

  async list<Item>(query: JobQueryDto, toItem: (row: Row) => Item): Promise<Page<Item>> {
    const { networkId } = query;
    const rows = await this.table.find({
      select: LISTING_COLUMNS,
      ...filedPage(query, networkId ? { networkId } : {}),
    });
    const older = new Map(rows.filter(({ outline }) => !outline).map((row) => [row.id, row]));
    if (older.size > 0) {
      const specs = await this.table.find({
        select: { id: true, spec: true },
        where: { id: In([...older.keys()]) },
      });
      for (const { id, spec } of specs) older.get(id)!.spec = spec;
    }
    return pageOf(rows as Row[], query.limit, (row) => [row.serial], toItem);
  }

  async get(id: string): Promise<Row> {
    const row = await this.table.findOneBy({ id });
    if (!row) throw notFound(this.kind, id);
    return row as Row;
  }

  /** Repeating it changes nothing. */
  async cancel(id: string): Promise<void> {
    await this.statusOf(id);
    await this.queue.cancel(id);
    const status = await this.statusOf(id);
    if (status === 'cancelled') return;
    throw new Refusal('wrong-state', `It is too late to cancel: the ${this.kind} is ${status}`);
  }

  update(id: string, change: FilingChange): Promise<void> {
    return refile(this.table, id, change);
  }

  async delete(id: string): Promise<Deleted> {
    const status = await this.statusOf(id);
    if (status === 'queued' || status === 'running') {
      throw new Refusal('wrong-state', `The ${this.kind} is ${status}. Cancel it first`);
    }
    return deleteUnused(this.table, id, `An auction or a map was made from this ${this.kind}`);
  }

  resultOf<Result>({ result, status }: { result: Result | null; status: Job['status'] }): Result {
    if (result) return result;
    throw new Refusal('wrong-state', `The ${this.kind} has no result: its status is ${status}`);
  }

  private async statusOf(id: string): Promise<Job['status']> {
    const row = await this.table.findOne({ select: { id: true, status: true }, where: { id } });
    if (!row) throw notFound(this.kind, id);
    return row.status;
  }
}

export function toJob(row: JobEntity): Job {
  const { id, networkId, profileId, status, progress, error } = row;
  const createdAt = row.createdAt.toISOString();
  const outline = row.outline ?? outlineOf(upcastSpec(row.spec));
  return { id, ...toFiled(row), networkId, profileId, status, createdAt, progress, error, outline };
}

export function outlineOf(spec: MapSpec & { requests?: BusMw[] }): Outline {
  const { dispatch, objective, risk, cases = [] } = spec;
  const contingencies = cases[0]?.contingencies ?? spec.contingencies;
  return {
    siteCount: new Set(spec.requests?.map(({ bus }) => bus)).size,
    dispatch,
    objective,
    risk,
    contingencies: Array.isArray(contingencies) ? contingencies.length : contingencies,
    generationLimit: spec.generationLimit ?? false,
    commitmentCount: spec.commitments?.length ?? 0,
    caseCount: cases.length,
  };
}
