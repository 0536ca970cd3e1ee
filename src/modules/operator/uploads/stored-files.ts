import type {
  Deleted,
  FilingChange,
  ListKind,
  MapSpec,
  NetworkSummary,
  Page,
  Party,
  ProfileSummary,
  StoredFile,
} from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { DataSource, type Repository } from 'typeorm';
import type { StudyFiles } from '../../../core/capacity/inputs/study-files';
import { Refusal } from '../../../core/common/refusal';
import { MEBIBYTE, type InputFile } from '../../../core/files/input-file';
import { pageOf } from '../../../platform/database/paging';
import { sql } from '../../../platform/database/sql';
import { deleteUnused, filedPage, notFound, refile, toFiled } from '../filing';
import type { FiledQueryDto } from '../operator.dto';
import type { Digest } from '../threads/tasks';
import {
  ListEntity,
  NetworkEntity,
  ProfileEntity,
  type StoredFileEntity,
} from './stored-file.entity';

/** The driver decodes a value in one go, so a larger piece would hold up the event loop. */
const PIECE_BYTES = MEBIBYTE;
/** A study's files are all held in memory at once. */
const MAX_STUDY_BYTES = 1_024 * MEBIBYTE;
const ENTITIES = { network: NetworkEntity, profile: ProfileEntity, list: ListEntity };

interface Summaries {
  network: NetworkSummary;
  profile: ProfileSummary;
  list: { kind: ListKind };
}

type Kind = keyof Summaries;
type Stored<K extends Kind> = StoredFile & Summaries[K];

/** The store of networks, load profiles and lists. */
@Injectable()
export class StoredFiles {
  constructor(private readonly database: DataSource) {}

  async add<K extends Kind>(
    kind: K,
    { name: fileName, bytes }: InputFile,
    { sha256, summary }: Digest<Summaries[K]>,
    by: Party,
    ownColumns: Partial<Pick<NetworkEntity, 'gridId'>> = {},
  ): Promise<Stored<K>> {
    const id = randomUUID();
    const content = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    await this.table(kind).insert({
      id,
      fileName,
      sha256,
      content,
      summary,
      uploadedBy: by.id,
      ...ownColumns,
    });
    return this.describe(kind, id);
  }

  async list<K extends Kind>(kind: K, query: FiledQueryDto): Promise<Page<Stored<K>>> {
    const rows = await this.table(kind).find(filedPage(query));
    return pageOf(rows, query.limit, (row) => [row.serial], toStored<K>);
  }

  async describe<K extends Kind>(kind: K, id: string): Promise<Stored<K>> {
    const row = await this.table(kind).findOneBy({ id });
    if (!row) throw notFound(kind, id);
    return toStored<K>(row);
  }

  async update<K extends Kind>(kind: K, id: string, change: FilingChange): Promise<Stored<K>> {
    await refile(this.table(kind), id, change);
    return this.describe(kind, id);
  }

  async delete(kind: Kind, id: string): Promise<Deleted> {
    await this.describe(kind, id);
    return deleteUnused(this.table(kind), id, `A study or a map uses this ${kind}`);
  }

  async read(kind: Kind, id: string): Promise<InputFile> {
    const { fileName } = await this.describe(kind, id);
    const pieces = [];
    for await (const piece of this.pieces(kind, id, PIECE_BYTES)) pieces.push(piece);
    return { name: fileName, bytes: Buffer.concat(pieces) };
  }

  async *pieces(kind: Kind, id: string, pieceBytes: number): AsyncGenerator<Buffer> {
    for (let start = 1; ; start += pieceBytes) {
      const [row] = await sql<{ piece: Buffer }>(
        this.database.manager,
        `SELECT substr(content, :start, :pieceBytes) AS piece
         FROM ${this.table(kind).metadata.tableName} WHERE id = :id`,
        { id, start, pieceBytes },
      );
      if (!row) throw notFound(kind, id);
      const { piece } = row;
      if (piece.length > 0) yield piece;
      if (piece.length < pieceBytes) return;
    }
  }

  /** Cases that name one file share it. */
  async readForStudy(study: {
    networkId: string;
    profileId: string | null;
    spec: MapSpec;
  }): Promise<StudyFiles> {
    const known = new Map<string, InputFile>();
    let totalBytes = 0;
    const once = async (kind: Kind, id?: string | null) => {
      if (!id) return undefined;
      const key = `${kind} ${id.toLowerCase()}`;
      if (known.has(key)) return known.get(key);
      const file = await this.read(kind, id);
      totalBytes += file.bytes.length;
      if (totalBytes <= MAX_STUDY_BYTES) return known.set(key, file).get(key);
      throw new Refusal(
        'too-large',
        `The files of a study may come to at most ${MAX_STUDY_BYTES / MEBIBYTE} MiB`,
      );
    };
    const network = (await once('network', study.networkId))!;
    const profile = (await once('profile', study.profileId)) ?? null;
    const cases = [];
    for (const { networkId, profileId } of study.spec.cases ?? []) {
      cases.push({
        network: await once('network', networkId),
        profile: await once('profile', profileId),
      });
    }
    return { network, profile, cases };
  }

  private table(kind: Kind): Repository<StoredFileEntity> {
    return this.database.getRepository<StoredFileEntity>(ENTITIES[kind]);
  }
}

function toStored<K extends Kind>(row: StoredFileEntity): Stored<K> {
  const { id, fileName, sha256, uploadedAt, summary } = row;
  return {
    id,
    ...toFiled(row),
    fileName,
    sha256,
    uploadedAt: uploadedAt.toISOString(),
    ...(row instanceof NetworkEntity && row.gridId !== null && { gridId: row.gridId }),
    ...(summary as Summaries[K]),
  };
}
