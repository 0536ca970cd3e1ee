import { type Checkpoint, isOver } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { setTimeout as sleep } from 'node:timers/promises';
import { DataSource } from 'typeorm';
import { AuctionStates } from '../../auction/store/auction-states';
import { packageVersion } from '../../../platform/system/package-version';
import { STREAM_PIECE_BYTES, withinBudget } from '../../../platform/database/byte-budget';
import type { AuctionState } from '../../../core/market';
import {
  FORMAT_NAME,
  FORMAT_VERSION,
  type FilePart,
  type Header,
  type Opening,
} from '../../../core/record/export-format';
import { ExportWriter } from '../../../core/record/export-writer';
import { Signer } from '../../../core/record/signer';
import { PublishedKeys } from '../../keys/published-keys';

const ENTRIES_AT_ONCE = 500;
const FILE_PART_BYTES = 768 * 1024;
const SEAL_WAIT_MS = 10_000;
const SEAL_POLL_MS = 50;

/**
 * The first `recordSize` entries of an auction. History is append-only, so that number fixes a
 * consistent view, and a slow download holds no transaction open.
 */
export interface RecordView {
  state: AuctionState;
  recordSize: number;
}

interface EntryRow {
  leaf: string;
  opening: Opening | null;
  checkpoint: Checkpoint | null;
}

@Injectable()
export class ExportService {
  constructor(
    private readonly database: DataSource,
    private readonly states: AuctionStates,
    private readonly signer: Signer,
    private readonly publishedKeys: PublishedKeys,
  ) {}

  /** Just after the end the last equilibrium check is still being made, and is worth waiting for. */
  async view(auctionId: string): Promise<RecordView> {
    const view = await this.states.current(auctionId);
    if (!isOver(view.state)) return view;
    for (let waitedMs = 0; waitedMs < SEAL_WAIT_MS; waitedMs += SEAL_POLL_MS) {
      if (await this.isSealed(auctionId)) break;
      await sleep(SEAL_POLL_MS);
    }
    return this.states.current(auctionId);
  }

  /** The export, in pieces of whole lines. Nothing is read until the piece before has been taken. */
  async *text(view: RecordView): AsyncGenerator<string> {
    const { id, studyId } = view.state;
    const writer = new ExportWriter(id);
    yield writer.line({ type: 'header', data: await this.header(view.state) });
    // Every key, since a receipt may be signed by one that signed no checkpoint.
    const { keys } = await this.publishedKeys.list();
    for (const key of keys) yield writer.line({ type: 'key', data: key });
    if (studyId !== null) yield* this.studyInputs(writer, studyId);
    while (writer.size < view.recordSize) {
      let text = '';
      for (const { leaf, opening, checkpoint } of await this.entries(view, writer.size)) {
        text += writer.entry(leaf, opening ?? undefined);
        if (checkpoint) text += writer.line({ type: 'checkpoint', data: checkpoint });
      }
      yield text;
    }
    yield writer.end(this.signer);
  }

  private async isSealed(auctionId: string): Promise<boolean> {
    const [last] = await this.database.query<{ checkpoint: Checkpoint }[]>(
      'SELECT checkpoint FROM checkpoints WHERE auction_id = $1 ORDER BY size DESC LIMIT 1',
      [auctionId],
    );
    return last?.checkpoint.isFinal ?? false;
  }

  private async header(state: AuctionState): Promise<Header> {
    const [{ now, tieSeed }] = await this.database.query<{ now: Date; tieSeed: string | null }[]>(
      'SELECT now(), tie_seed AS "tieSeed" FROM auctions WHERE id = $1',
      [state.id],
    );
    return {
      format: FORMAT_NAME,
      version: FORMAT_VERSION,
      auctionId: state.id,
      exportedAt: now.toISOString(),
      exportedBy: `headroom ${packageVersion()}`,
      isOver: isOver(state),
      tieSeed: isOver(state) ? tieSeed : null,
    };
  }

  private async *studyInputs(writer: ExportWriter, studyId: string): AsyncGenerator<string> {
    type Row = { network: string; profile: string | null; spec: unknown };
    const [study] = await this.database.query<Row[]>(
      'SELECT network_id AS network, profile_id AS profile, spec FROM studies WHERE id = $1',
      [studyId],
    );
    yield* this.file(writer, 'network', study.network);
    if (study.profile) yield* this.file(writer, 'profile', study.profile);
    yield writer.line({ type: 'study-spec', data: study.spec });
  }

  private async *file(writer: ExportWriter, role: FilePart['role'], id: string) {
    for (let offset = 0; ; offset += FILE_PART_BYTES) {
      const [{ name, part }] = await this.database.query<{ name: string; part: Buffer }[]>(
        `SELECT file_name AS name, substring(content FROM $2::integer + 1 FOR $3::integer) AS part
         FROM ${role}s WHERE id = $1`,
        [id, offset, FILE_PART_BYTES],
      );
      if (part.length === 0) return;
      yield writer.line({ type: 'file', data: { role, name, base64: part.toString('base64') } });
    }
  }

  private async entries({ state, recordSize }: RecordView, from: number): Promise<EntryRow[]> {
    const rows = await this.database.query<EntryRow[]>(
      `SELECT entry::text AS leaf,
              (SELECT checkpoint FROM checkpoints WHERE auction_id = $1 AND size = index + 1),
              CASE WHEN $4 AND type = 'valuation-lodged' THEN (${opening('valuation', 'valuations')})
                   WHEN $4 AND type = 'equilibrium-checked'
                   THEN (${opening('equilibrium', 'equilibrium_checks')}) END AS opening
       FROM (SELECT index, type, ${withinBudget('entry', 'index', STREAM_PIECE_BYTES)} AS entry
             FROM record_entries
             WHERE auction_id = $1 AND index >= $2 AND index < $3) entries
       WHERE entry IS NOT NULL ORDER BY index`,
      [state.id, from, Math.min(recordSize, from + ENTRIES_AT_ONCE), isOver(state)],
    );
    if (rows.length === 0) throw new Error(`Auction ${state.id} has lost its entry ${from}`);
    return rows;
  }
}

function opening(column: string, table: string): string {
  return `SELECT json_build_object('salt', salt, 'value', ${column}) FROM ${table}
          WHERE auction_id = $1 AND entry_index = index`;
}
