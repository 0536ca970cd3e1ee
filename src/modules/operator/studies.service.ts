import { canonicalJson } from '@headroom/client-sdk';
import type {
  AuctionStudy,
  Deleted,
  FilingChange,
  Envelope,
  NetworkDiagram,
  Page,
  Party,
  Rules,
  Study,
  StudyListing,
  StudyOrigin,
  StudyRequest,
  StudyResult,
} from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { parseStudySpec, plansOf } from '../../core/capacity';
import { MODEL_VERSION } from '../../core/capacity/model-versions';
import { Refusal } from '../../core/common/refusal';
import { sha256Hex } from '../../core/common/hashing';
import { plansText } from '../../core/record/export-format';
import type { Studied } from '../../core/market';
import { upcastResult, upcastSpec } from '../../core/record/upcast';
import type { JobQueryDto, NewStudyDto } from './operator.dto';
import { JobShelf, outlineOf, toJob } from './queue/job-shelf';
import { StudyQueue } from './queue/study-queue';
import { StudyEntity } from './queue/study.entity';
import { StudyPreparation } from './study-preparation';
import { ReadingThreads } from './threads/reading-threads';
import { StoredFiles } from './uploads/stored-files';

@Injectable()
export class StudiesService {
  private readonly shelf: JobShelf<StudyEntity>;

  constructor(
    database: DataSource,
    private readonly files: StoredFiles,
    private readonly threads: ReadingThreads,
    private readonly queue: StudyQueue,
    private readonly preparation: StudyPreparation,
  ) {
    this.shelf = new JobShelf('study', database.getRepository(StudyEntity), queue);
  }

  async create({ name, ...sent }: NewStudyDto, by: Party): Promise<Study> {
    const prepared = await this.preparation.prepare(sent, parseStudySpec(sent.spec));
    const request = sent as StudyRequest;
    const job = { ...prepared, name, request, outline: outlineOf(prepared.spec) };
    return this.get(await this.queue.add(StudyEntity, job, by));
  }

  list(query: JobQueryDto): Promise<Page<StudyListing>> {
    return this.shelf.list(query, toListing);
  }

  async get(id: string): Promise<Study> {
    return upcastStudy(await this.asWritten(id));
  }

  /** An auction's record hashes the spec as it was stored, before any upcasting. */
  private async asWritten(id: string): Promise<Study> {
    const row = await this.shelf.get(id);
    const { networkId, profileId, spec, result } = row;
    const request = row.request ?? { networkId, ...(profileId && { profileId }), spec };
    return { ...toListing(row), request, spec, result };
  }

  async result(id: string): Promise<StudyResult> {
    return this.shelf.resultOf(await this.get(id));
  }

  async cancel(id: string): Promise<Study> {
    await this.shelf.cancel(id);
    return this.get(id);
  }

  async update(id: string, change: FilingChange): Promise<Study> {
    await this.shelf.update(id, change);
    return this.get(id);
  }

  delete(id: string): Promise<Deleted> {
    return this.shelf.delete(id);
  }

  async diagram(id: string): Promise<NetworkDiagram> {
    const study = await this.get(id);
    // The result's sites are those of the last period.
    const lastCase = study.spec.cases?.reduce((last, next) =>
      next.from > last.from ? next : last,
    );
    const network = await this.files.read('network', lastCase?.networkId ?? study.networkId);
    return this.threads.grid.run('diagramAround', [network, busesOfInterest(study)]);
  }

  async envelope(id: string): Promise<Envelope> {
    const study = await this.get(id);
    const plans = plansOf(this.shelf.resultOf(study)).map(({ plan }) => plan);
    const files = await this.files.readForStudy(study);
    return this.threads.grid.run('envelopeOf', [files, study.spec, plans]);
  }

  /** What a finished study offers for sale, and the hashes that tie an auction to its inputs. */
  async forAuction(
    studyId: string,
    format?: Rules['format'],
  ): Promise<{ onSale: Studied; origin: StudyOrigin }> {
    const study = await this.asWritten(studyId);
    const result = this.shelf.resultOf(upcastStudy(study));
    const onSale =
      format === 'projects'
        ? { envelope: await this.envelope(studyId) }
        : { products: result.products };
    // An envelope is worked out by today's model, however old its study is.
    const modelVersion = onSale.envelope ? MODEL_VERSION : result.modelVersion;
    if (onSale.envelope?.offers.every(({ mw }) => mw === 0)) {
      throw new Refusal(
        'wrong-state',
        'The study has nothing on offer: it found no capacity to sell',
      );
    }
    if (onSale.products?.length === 0) {
      throw new Refusal('wrong-state', 'The study has no products: it found no capacity to sell');
    }
    const { networkSha256, profileSha256 } = await this.hashesOf(study);
    const cases = [];
    for (const dated of study.spec.cases ?? []) cases.push(await this.hashesOf(dated));
    const plans = plansText(study.result!);
    const origin = {
      studyId: study.id,
      networkSha256: networkSha256!,
      profileSha256,
      ...(cases.length > 0 && { cases }),
      specSha256: sha256Hex(canonicalJson(study.spec)),
      ...(plans !== null && { plansSha256: sha256Hex(plans) }),
      modelVersion,
    };
    return { onSale, origin };
  }

  /** Without the names that operators gave it and its files, which may speak of other buyers. */
  async forAuditors(id: string): Promise<AuctionStudy> {
    const { name, isArchived, ...study } = await this.get(id);
    const named = [
      ['network', study.networkId],
      ['profile', study.profileId],
      ['list', study.request?.contingencyListId],
      ['list', study.request?.monitorListId],
    ] as const;
    const files = [];
    for (const [kind, fileId] of named) {
      if (!fileId) continue;
      const { fileName } = await this.files.describe(kind, fileId);
      files.push({ id: fileId, fileName });
    }
    return { ...study, files };
  }

  private async hashesOf({
    networkId,
    profileId,
  }: {
    networkId?: string;
    profileId?: string | null;
  }) {
    return {
      networkSha256: networkId ? (await this.files.describe('network', networkId)).sha256 : null,
      profileSha256: profileId ? (await this.files.describe('profile', profileId)).sha256 : null,
    };
  }
}

function toListing(row: StudyEntity): StudyListing {
  return { ...toJob(row), totals: row.totals };
}

function upcastStudy({ spec, result, ...listing }: Study): Study {
  return { ...listing, spec: upcastSpec(spec), result: result && upcastResult(result) };
}

/** The sites, then the ends of each branch that limits one. */
function busesOfInterest({ spec, result }: Study): number[] {
  const branchEnds = (result?.sites ?? [])
    .flatMap((site) => [...site.firmExplanation.limits, ...site.flexibleExplanation.limits])
    .flatMap(({ limit }) => (limit.kind === 'branch' ? [limit.branch.from, limit.branch.to] : []));
  return [...new Set([...spec.requests.map(({ bus }) => bus), ...branchEnds])];
}
