import { escapeIdentifier } from 'pg';
import type { Table } from './catalog';

/**
 * A backup is gzipped text in sections: the manifest as JSON, and then each of its tables in the
 * text format of COPY. Each section ends in a form feed, which JSON and COPY both escape.
 */
export const SECTION_END = '\f';
export const FORMAT = 'headroom-backup';
export const FORMAT_VERSION = 1;

export interface Manifest {
  format: typeof FORMAT;
  version: number;
  createdAt: string;
  /** These, and not the backup, say what the schema is. */
  migrations: string[];
  tables: Table[];
  /** The last value drawn from each. */
  sequences: Record<string, string>;
}

export interface BackupSummary {
  createdAt: string;
  rowCount: number;
}

/** No time limit, and values written alike whatever the database's own settings. */
export const COPY_SETTINGS = `
  SET LOCAL statement_timeout = 0;
  SET LOCAL idle_in_transaction_session_timeout = 0;
  SET LOCAL DateStyle = ISO;
  SET LOCAL extra_float_digits = 3`;

export function copyTarget({ name, columns }: Table): string {
  return `${escapeIdentifier(name)} (${columns.map(escapeIdentifier).join(', ')})`;
}

/** Reads sections in turn, each as a stream, since one row alone may hold a whole network. */
export class SectionReader {
  private readonly chunks: AsyncIterator<Buffer>;
  private unread: Buffer = Buffer.alloc(0);

  constructor(source: AsyncIterable<Buffer>) {
    this.chunks = source[Symbol.asyncIterator]();
  }

  async *next(): AsyncGenerator<Buffer> {
    while (await this.hasMore()) {
      const chunk = this.unread;
      const end = chunk.indexOf(SECTION_END);
      this.unread = chunk.subarray(end < 0 ? chunk.length : end + 1);
      if (end !== 0) yield end < 0 ? chunk : chunk.subarray(0, end);
      if (end >= 0) return;
    }
    throw new Error('it ends too early');
  }

  async skip(): Promise<void> {
    const section = this.next();
    while (!(await section.next()).done);
  }

  async hasMore(): Promise<boolean> {
    while (this.unread.length === 0) {
      const step = await this.chunks.next();
      if (step.done) return false;
      this.unread = step.value;
    }
    return true;
  }
}
