import { isOver } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { setTimeout as sleep } from 'node:timers/promises';
import { DataSource } from 'typeorm';
import { AuctionStates } from '../../auction/store/auction-states';
import { packageVersion } from '../../../platform/system/package-version';
import type { AuctionState } from '../../../core/market';
import {
  FORMAT_NAME,
  FORMAT_VERSION,
  plansText,
  type FilePart,
  type Header,
} from '../../../core/record/export-format';
import { ExportWriter } from '../../../core/record/export-writer';
import { Signer } from '../../../core/record/signer';
import { PublishedKeys } from '../../keys/published-keys';
import { AuctionEntity } from '../../auction/store/auction.entity';
import { databaseTime } from '../../auction/store/database-time';
import { CheckpointEntity } from '../../auction/store/record.entity';
import { StudyEntity } from '../../operator/queue/study.entity';
import { StoredFiles } from '../../operator/uploads/stored-files';
import { RecordStore } from '../store/record-store';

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

@Injectable()
export class ExportService {
  constructor(
    private readonly database: DataSource,
    private readonly record: RecordStore,
    private readonly files: StoredFiles,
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
    const last = await this.database.manager.findOne(CheckpointEntity, {
      where: { auctionId },
      order: { size: 'DESC' },
    });
    return last?.checkpoint.isFinal ?? false;
  }

  private async header(state: AuctionState): Promise<Header> {
    const { manager } = this.database;
    const { tieSeed } = await manager.findOneByOrFail(AuctionEntity, { id: state.id });
    return {
      format: FORMAT_NAME,
      version: FORMAT_VERSION,
      auctionId: state.id,
      exportedAt: await databaseTime(manager),
      exportedBy: `headroom ${packageVersion()}`,
      isOver: isOver(state),
      tieSeed: isOver(state) ? tieSeed : null,
    };
  }

  private async *studyInputs(writer: ExportWriter, studyId: string): AsyncGenerator<string> {
    const study = await this.database.manager.findOneOrFail(StudyEntity, {
      select: { id: true, networkId: true, profileId: true, spec: true },
      where: { id: studyId },
    });
    const written = new Set<string>();
    for (const [place, ids] of [study, ...(study.spec.cases ?? [])].entries()) {
      for (const role of ['network', 'profile'] as const) {
        const id = ids[`${role}Id`];
        if (!id) continue;
        const { fileName: name, sha256 } = await this.files.describe(role, id);
        if (written.has(`${role} ${sha256}`)) continue;
        written.add(`${role} ${sha256}`);
        yield* this.file(writer, id, { role, name, ...(place > 0 && { case: place }) });
      }
    }
    if (study.spec.dispatch === 'secure') yield await this.plans(writer, studyId);
    yield writer.line({ type: 'study-spec', data: study.spec });
  }

  private async plans(writer: ExportWriter, studyId: string): Promise<string> {
    const { result } = await this.database.manager.findOneByOrFail(StudyEntity, { id: studyId });
    const base64 = Buffer.from(plansText(result!)!).toString('base64');
    return writer.line({ type: 'file', data: { role: 'plans', name: 'plans.json', base64 } });
  }

  private async *file(
    writer: ExportWriter,
    id: string,
    file: Omit<FilePart, 'base64'> & { role: 'network' | 'profile' },
  ) {
    for await (const part of this.files.pieces(file.role, id, FILE_PART_BYTES)) {
      yield writer.line({ type: 'file', data: { ...file, base64: part.toString('base64') } });
    }
  }

  private async entries({ state, recordSize }: RecordView, from: number) {
    const range = { auctionId: state.id, from, until: recordSize };
    const rows = await this.record.entriesToExport(range, isOver(state));
    if (rows.length === 0) throw new Error(`Auction ${state.id} has lost its entry ${from}`);
    return rows;
  }
}
