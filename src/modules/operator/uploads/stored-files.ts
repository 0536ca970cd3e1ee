import type { NetworkSummary, Page, Party, ProfileSummary, StoredFile } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { DataSource } from 'typeorm';
import { Refusal } from '../../../core/common/refusal';
import {
  keyAfter,
  MAX_INTEGER,
  pageOf,
  type PageQueryDto,
} from '../../../platform/database/paging';
import { MEBIBYTE, type InputFile } from '../../../core/files/input-file';
import type { Digest } from '../threads/tasks';

/** The driver decodes a value in one go, so a larger piece would hold up the event loop. */
const PIECE_BYTES = MEBIBYTE;
const COLUMNS = 'id, serial, file_name, sha256, uploaded_at, summary, length(content) AS size';

interface Summaries {
  network: NetworkSummary;
  profile: ProfileSummary;
}

type Kind = keyof Summaries;
type Stored<K extends Kind> = StoredFile & Summaries[K];

interface FileRow<K extends Kind> {
  id: string;
  serial: string;
  file_name: string;
  sha256: string;
  uploaded_at: Date;
  summary: Summaries[K];
  size: number;
}

/** Networks and load profiles, kept byte for byte beside what was read from them. */
@Injectable()
export class StoredFiles {
  constructor(private readonly database: DataSource) {}

  async add<K extends Kind>(
    kind: K,
    { name, bytes }: InputFile,
    { sha256, summary }: Digest<Summaries[K]>,
    by: Party,
  ): Promise<Stored<K>> {
    const [row] = await this.database.query<FileRow<K>[]>(
      `INSERT INTO ${kind}s (id, file_name, sha256, content, summary, uploaded_by)
       VALUES ($1, $2, $3, $4, $5, $6) RETURNING ${COLUMNS}`,
      [randomUUID(), name, sha256, bytes, JSON.stringify(summary), by.id],
    );
    return toStored(row);
  }

  async list<K extends Kind>(kind: K, query: PageQueryDto): Promise<Page<Stored<K>>> {
    const [before] = keyAfter(query, [MAX_INTEGER]);
    const rows = await this.database.query<FileRow<K>[]>(
      `SELECT ${COLUMNS} FROM ${kind}s WHERE serial < $1 ORDER BY serial DESC LIMIT $2`,
      [before, query.limit + 1],
    );
    return pageOf(rows, query.limit, (row) => [row.serial], toStored);
  }

  async describe<K extends Kind>(kind: K, id: string): Promise<Stored<K>> {
    return toStored(await this.row(kind, id));
  }

  async read(kind: Kind, id: string): Promise<InputFile> {
    const { file_name: name, size } = await this.row(kind, id);
    const bytes = Buffer.alloc(size);
    for (let start = 0; start < size; start += PIECE_BYTES) {
      const [{ piece }] = await this.database.query<{ piece: Buffer }[]>(
        `SELECT substr(content, $2, $3) AS piece FROM ${kind}s WHERE id = $1`,
        [id, start + 1, PIECE_BYTES],
      );
      bytes.set(piece, start);
    }
    return { name, bytes };
  }

  async readForStudy({ networkId, profileId }: { networkId: string; profileId?: string | null }) {
    return {
      network: await this.read('network', networkId),
      profile: profileId ? await this.read('profile', profileId) : null,
    };
  }

  private async row<K extends Kind>(kind: K, id: string): Promise<FileRow<K>> {
    const sql = `SELECT ${COLUMNS} FROM ${kind}s WHERE id = $1`;
    const [row] = await this.database.query<FileRow<K>[]>(sql, [id]);
    if (!row) throw new Refusal('not-found', `No ${kind} has the id ${id}`);
    return row;
  }
}

function toStored<K extends Kind>(row: FileRow<K>): Stored<K> {
  const { id, file_name: fileName, sha256, summary } = row;
  return { id, fileName, sha256, uploadedAt: row.uploaded_at.toISOString(), ...summary };
}
