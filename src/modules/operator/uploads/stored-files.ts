import type { NetworkSummary, Page, Party, ProfileSummary, StoredFile } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { DataSource, type Repository } from 'typeorm';
import { Refusal } from '../../../core/common/refusal';
import { MEBIBYTE, type InputFile } from '../../../core/files/input-file';
import { newestFirst, pageOf, type PageQueryDto } from '../../../platform/database/paging';
import { sql } from '../../../platform/database/sql';
import type { Digest } from '../threads/tasks';
import { NetworkEntity, ProfileEntity, type StoredFileEntity } from './stored-file.entity';

/** The driver decodes a value in one go, so a larger piece would hold up the event loop. */
const PIECE_BYTES = MEBIBYTE;
const ENTITIES = { network: NetworkEntity, profile: ProfileEntity };

interface Summaries {
  network: NetworkSummary;
  profile: ProfileSummary;
}

type Kind = keyof Summaries;
type Stored<K extends Kind> = StoredFile & Summaries[K];

/** The store of networks and load profiles. */
@Injectable()
export class StoredFiles {
  constructor(private readonly database: DataSource) {}

  async add<K extends Kind>(
    kind: K,
    { name: fileName, bytes }: InputFile,
    { sha256, summary }: Digest<Summaries[K]>,
    by: Party,
  ): Promise<Stored<K>> {
    const id = randomUUID();
    const content = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    await this.table(kind).insert({ id, fileName, sha256, content, summary, uploadedBy: by.id });
    return this.describe(kind, id);
  }

  async list<K extends Kind>(kind: K, query: PageQueryDto): Promise<Page<Stored<K>>> {
    const rows = await this.table(kind).find(newestFirst(query));
    return pageOf(rows, query.limit, (row) => [row.serial], toStored<K>);
  }

  async describe<K extends Kind>(kind: K, id: string): Promise<Stored<K>> {
    const row = await this.table(kind).findOneBy({ id });
    if (!row) throw new Refusal('not-found', `No ${kind} has the id ${id}`);
    return toStored<K>(row);
  }

  async read(kind: Kind, id: string): Promise<InputFile> {
    const { fileName } = await this.describe(kind, id);
    const pieces = [];
    for await (const piece of this.pieces(kind, id, PIECE_BYTES)) pieces.push(piece);
    return { name: fileName, bytes: Buffer.concat(pieces) };
  }

  /** The content of a file that is known to exist. */
  async *pieces(kind: Kind, id: string, pieceBytes: number): AsyncGenerator<Buffer> {
    for (let start = 1; ; start += pieceBytes) {
      const [{ piece }] = await sql<{ piece: Buffer }>(
        this.database.manager,
        `SELECT substr(content, :start, :pieceBytes) AS piece
         FROM ${this.table(kind).metadata.tableName} WHERE id = :id`,
        { id, start, pieceBytes },
      );
      if (piece.length > 0) yield piece;
      if (piece.length < pieceBytes) return;
    }
  }

  async readForStudy({ networkId, profileId }: { networkId: string; profileId?: string | null }) {
    return {
      network: await this.read('network', networkId),
      profile: profileId ? await this.read('profile', profileId) : null,
    };
  }

  private table(kind: Kind): Repository<StoredFileEntity> {
    return this.database.getRepository<StoredFileEntity>(ENTITIES[kind]);
  }
}

function toStored<K extends Kind>(row: StoredFileEntity): Stored<K> {
  const { id, fileName, sha256, uploadedAt, summary } = row;
  return {
    id,
    fileName,
    sha256,
    uploadedAt: uploadedAt.toISOString(),
    ...(summary as Summaries[K]),
  };
}
