import type {
  AuctionStudy,
  AwardLetter,
  Party,
  ProductSheet,
  TermsDocument,
} from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { sha256Hex } from '../../core/common/hashing';
import { invalid, Refusal } from '../../core/common/refusal';
import type { InputFile } from '../../core/files/input-file';
import { awardLetter, productSheet, type AuctionState } from '../../core/market';
import { AuctionStates } from '../auction/store/auction-states';
import { CheckpointEntity } from '../auction/store/record.entity';
import { StudiesService } from '../operator/studies.service';
import { DocumentEntity } from './document.entity';

/** The papers of a sale: the documents of its terms, the product sheet, its study and the letters. */
@Injectable()
export class PapersService {
  constructor(
    private readonly database: DataSource,
    private readonly states: AuctionStates,
    private readonly studies: StudiesService,
  ) {}

  async upload({ name, bytes }: InputFile, operator: Party): Promise<TermsDocument> {
    if (bytes.length === 0) throw invalid(`${name} is empty`);
    const sha256 = sha256Hex(bytes);
    await this.database.manager
      .createQueryBuilder()
      .insert()
      .into(DocumentEntity)
      .values({ sha256, content: Buffer.from(bytes), uploadedBy: operator.id })
      .orIgnore()
      .execute();
    return { name, sha256 };
  }

  async document(auctionId: string, sha256: string): Promise<{ name: string; content: Buffer }> {
    const { state } = await this.states.current(auctionId);
    const named = state.terms?.documents.find((document) => document.sha256 === sha256);
    if (!named)
      throw new Refusal('not-found', "The auction's terms name no document with that hash");
    const stored = await this.database.manager.findOneBy(DocumentEntity, { sha256 });
    if (stored) return { name: named.name, content: stored.content };
    throw new Refusal('not-found', `${named.name} is not kept here: ask the operator for it`);
  }

  async sheet(auctionId: string): Promise<ProductSheet> {
    const { state } = await this.states.current(auctionId);
    return productSheet(state, await this.studyBehind(state));
  }

  async study(auctionId: string): Promise<AuctionStudy> {
    const { studyId } = (await this.states.current(auctionId)).state;
    if (studyId === null) throw new Refusal('not-found', 'This auction was made without a study');
    return this.studies.forAuditors(studyId);
  }

  async letter(auctionId: string, bidder: number, reader: Party): Promise<AwardLetter> {
    if (reader.role === 'bidder' && reader.number !== bidder) {
      throw new Refusal('forbidden', 'A bidder may read only its own letter');
    }
    const { state } = await this.states.current(auctionId);
    const last = await this.database.manager.findOne(CheckpointEntity, {
      where: { auctionId },
      order: { size: 'DESC' },
    });
    return awardLetter(state, bidder, await this.studyBehind(state), last?.checkpoint ?? null);
  }

  private async studyBehind({ studyId }: AuctionState) {
    return studyId === null ? null : this.studies.result(studyId);
  }
}
