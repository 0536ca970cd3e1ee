import { canonicalJson } from '@headroom/client-sdk';
import type {
  NetworkDiagram,
  Page,
  Party,
  AuctionInput,
  Rules,
  Study,
  StudyListing,
  StudyOrigin,
  StudyResult,
} from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { parseStudySpec } from '../../core/capacity';
import { Refusal } from '../../core/common/refusal';
import { newestFirst, pageOf, type PageQueryDto } from '../../platform/database/paging';
import { sha256Hex } from '../../core/common/hashing';
import { plansText } from '../../core/record/export-format';
import { upcastResult, upcastSpec } from '../../core/record/upcast';
import type { NewStudyDto } from './operator.dto';
import { StudyQueue } from './queue/study-queue';
import { StudyEntity } from './queue/study.entity';
import { ReadingThreads } from './threads/reading-threads';
import { StoredFiles } from './uploads/stored-files';

/** Everything but the spec and the result, which can be large. */
const LISTING_COLUMNS = {
  id: true,
  serial: true,
  networkId: true,
  profileId: true,
  status: true,
  createdAt: true,
  progress: true,
  error: true,
  totals: true,
};

@Injectable()
export class StudiesService {
  constructor(
    private readonly database: DataSource,
    private readonly files: StoredFiles,
    private readonly threads: ReadingThreads,
    private readonly queue: StudyQueue,
  ) {}

  /** A spec that does not fit its network is refused here, not after a wait in the queue. */
  async create(request: NewStudyDto, by: Party): Promise<Study> {
    const { networkId, profileId = null } = request;
    const spec = parseStudySpec(request.spec);
    const files = await this.files.readForStudy(request);
    await this.threads.grid.run('checkStudy', [{ ...files, spec }]);
    return this.get(await this.queue.add({ networkId, profileId, spec }, by));
  }

  async list(query: PageQueryDto): Promise<Page<StudyListing>> {
    const rows = await this.database.manager.find(StudyEntity, {
      select: LISTING_COLUMNS,
      ...newestFirst(query),
    });
    return pageOf(rows, query.limit, (row) => [row.serial], toListing);
  }

  async get(id: string): Promise<Study> {
    return upcastStudy(await this.asWritten(id));
  }

  /** An auction's record hashes the spec as it was stored, before any upcasting. */
  private async asWritten(id: string): Promise<Study> {
    const row = await this.database.manager.findOneBy(StudyEntity, { id });
    if (!row) throw new Refusal('not-found', `No study has the id ${id}`);
    return { ...toListing(row), spec: row.spec, result: row.result };
  }

  async result(id: string): Promise<StudyResult> {
    return resultOf(await this.get(id));
  }

  /** Repeating it changes nothing. */
  async cancel(id: string): Promise<Study> {
    await this.queue.cancel(id);
    const study = await this.get(id);
    if (study.status === 'cancelled') return study;
    throw new Refusal('wrong-state', `It is too late to cancel: the study is ${study.status}`);
  }

  async diagram(id: string): Promise<NetworkDiagram> {
    const study = await this.get(id);
    const network = await this.files.read('network', study.networkId);
    return this.threads.grid.run('diagramAround', [network, busesOfInterest(study)]);
  }

  /** What a finished study offers for sale, and the hashes that tie an auction to its inputs. */
  async forAuction(
    studyId: string,
    format?: Rules['format'],
  ): Promise<{ onSale: Pick<AuctionInput, 'products' | 'envelope'>; origin: StudyOrigin }> {
    const study = await this.asWritten(studyId);
    const { products, envelope, modelVersion } = resultOf(upcastStudy(study));
    const onSale = format === 'projects' ? { envelope } : { products };
    if (format === 'projects' && !envelope) {
      throw new Refusal(
        'wrong-state',
        'The study was run before there were envelopes: run it again',
      );
    }
    if (onSale.products?.length === 0) {
      throw new Refusal('wrong-state', 'The study has no products: it found no capacity to sell');
    }
    const network = await this.files.describe('network', study.networkId);
    const profile = study.profileId ? await this.files.describe('profile', study.profileId) : null;
    const plans = plansText(study.result!);
    const origin = {
      studyId: study.id,
      networkSha256: network.sha256,
      profileSha256: profile?.sha256 ?? null,
      specSha256: sha256Hex(canonicalJson(study.spec)),
      ...(plans !== null && { plansSha256: sha256Hex(plans) }),
      modelVersion,
    };
    return { onSale, origin };
  }
}

function toListing(row: StudyEntity): StudyListing {
  const { id, networkId, profileId, status, progress, error, totals } = row;
  const createdAt = row.createdAt.toISOString();
  return { id, networkId, profileId, status, createdAt, progress, error, totals };
}

function upcastStudy({ spec, result, ...listing }: Study): Study {
  return { ...listing, spec: upcastSpec(spec), result: result && upcastResult(result) };
}

function resultOf({ result, status }: Study): StudyResult {
  if (result) return result;
  throw new Refusal('wrong-state', `The study has no result: its status is ${status}`);
}

/** The sites, then the ends of each branch that limits one. */
function busesOfInterest({ spec, result }: Study): number[] {
  const branchEnds = (result?.sites ?? [])
    .flatMap((site) => [...site.firmExplanation.limits, ...site.flexibleExplanation.limits])
    .flatMap(({ limit }) => (limit.kind === 'branch' ? [limit.branch.from, limit.branch.to] : []));
  return [...new Set([...spec.requests.map(({ bus }) => bus), ...branchEnds])];
}
