import type { BiddingReview, Verification } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { Refusal } from '../../../core/common/refusal';
import { isProductAuction } from '../../../core/market';
import { AuctionStates } from '../../auction/store/auction-states';
import { ExportService } from '../downloads/export.service';
import { RecordStore } from '../store/record-store';
import { AnalysisThreads } from './analysis-threads';

@Injectable()
export class AnalysisService {
  constructor(
    private readonly record: RecordStore,
    private readonly states: AuctionStates,
    private readonly exports: ExportService,
    private readonly threads: AnalysisThreads,
  ) {}

  async review(auctionId: string): Promise<BiddingReview> {
    const { state, recordSize } = await this.states.current(auctionId);
    if (!isProductAuction(state)) {
      throw new Refusal('wrong-state', 'The bidding review is for auctions of products');
    }
    const events = this.marketEvents(auctionId, recordSize);
    return this.threads.run('review', `${auctionId} ${recordSize}`, events);
  }

  async verification(auctionId: string): Promise<Verification> {
    const view = await this.exports.view(auctionId);
    const exported = this.exports.text(view);
    return this.threads.run('verification', `${auctionId} ${view.recordSize}`, exported);
  }

  /** As JSON Lines, which the thread parses for itself. */
  private async *marketEvents(auctionId: string, recordSize: number): AsyncGenerator<string> {
    for (let from = 0; ;) {
      const rows = await this.record.marketEvents({ auctionId, from, until: recordSize });
      if (rows.length === 0) return;
      yield rows.map(({ leaf }) => `${leaf}\n`).join('');
      from = rows[rows.length - 1].index + 1;
    }
  }
}
