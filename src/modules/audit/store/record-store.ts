import type { Checkpoint, AnyRecordEntry } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { Opening } from '../../../core/record/export-format';
import { STREAM_PIECE_BYTES, withinBudget } from '../../../platform/database/byte-budget';
import { sql } from '../../../platform/database/sql';
import type { ActEntry } from '../history/act-summary';

const ENTRIES_A_READ = 500;

/** The entries of an auction's record whose index is at least `from` and less than `until`. */
interface Range {
  auctionId: string;
  from: number;
  until: number;
}

export interface ActRow {
  index: number;
  round: number;
  act: ActEntry;
}

interface ExportRow {
  /** The entry's text, exactly as it was hashed. */
  leaf: string;
  opening: Opening | null;
  /** The checkpoint that was signed just after this entry. */
  checkpoint: Checkpoint | null;
}

const IN_RANGE = 'auction_id = :auctionId AND index >= :from AND index < :until';

/**
 * Reads the record in bulk. One entry can hold a whole round, so these queries bound the bytes that
 * they load and leave the JSON unparsed, which a repository cannot do.
 */
@Injectable()
export class RecordStore {
  constructor(private readonly database: DataSource) {}

  /** Entries without their results and products. Of submissions, only those that an operator entered. */
  acts(range: Range, filter: { types: readonly string[]; round?: number; limit: number }) {
    // Canonical JSON escapes quotes inside text, so only a submission's source can match this.
    const byOperator = '%"kind":"operator"%';
    return sql<ActRow>(
      this.database.manager,
      `SELECT index, round, entry::jsonb - 'result' - 'products' - 'envelope' AS act
       FROM (SELECT index, round, entry FROM record_entries
             WHERE ${IN_RANGE} AND type = ANY(:types)
               AND (:round::integer IS NULL OR round = :round)
               AND (type <> 'submission-accepted' OR entry::text LIKE :byOperator)
             ORDER BY index LIMIT :limit) page
       ORDER BY index`,
      { ...range, ...filter, round: filter.round, byOperator },
    );
  }

  /** The first few entries in the range that change the auction's state, as text. */
  marketEvents(range: Range) {
    // The second test of the type is the condition of a partial index, word for word.
    return sql<{ index: number; leaf: string }>(
      this.database.manager,
      `SELECT index, entry::text AS leaf
       FROM (SELECT index, ${withinBudget('entry', 'index', STREAM_PIECE_BYTES)} AS entry
             FROM record_entries
             WHERE ${IN_RANGE} AND type <> 'access-changed'
               AND type NOT IN ('submission-accepted', 'submission-refused', 'equilibrium-checked')
             ORDER BY index LIMIT :limit) events
       WHERE entry IS NOT NULL ORDER BY index`,
      { ...range, limit: ENTRIES_A_READ },
    );
  }

  /** The first few entries in the range. `isUnsealed` adds the values behind their commitments. */
  entriesToExport(range: Range, isUnsealed: boolean) {
    return sql<ExportRow>(
      this.database.manager,
      `SELECT entry::text AS leaf,
         (SELECT checkpoint FROM checkpoints WHERE auction_id = :auctionId AND size = index + 1),
         CASE ${opening('valuation-lodged', 'valuations', 'valuation')}
              ${opening('equilibrium-checked', 'equilibrium_checks', 'equilibrium')} END AS opening
       FROM (SELECT index, type, ${withinBudget('entry', 'index', STREAM_PIECE_BYTES)} AS entry
             FROM record_entries WHERE ${IN_RANGE}) entries
       WHERE entry IS NOT NULL ORDER BY index`,
      { ...range, until: Math.min(range.until, range.from + ENTRIES_A_READ), isUnsealed },
    );
  }
}

function opening(type: AnyRecordEntry['type'], table: string, column: string): string {
  return `WHEN :isUnsealed AND type = '${type}' THEN (
    SELECT json_build_object('salt', salt, 'value', ${column}) FROM ${table}
    WHERE auction_id = :auctionId AND entry_index = index)`;
}
