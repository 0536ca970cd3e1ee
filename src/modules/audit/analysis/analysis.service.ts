import type { BiddingReview, Verification } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { AuctionStates } from '../../auction/store/auction-states';
import { STREAM_PIECE_BYTES, withinBudget } from '../../../platform/database/byte-budget';
import { ExportService } from '../downloads/export.service';
import { AnalysisThreads } from './analysis-threads';

const EVENTS_AT_ONCE = 500;

@Injectable()
export class AnalysisService {
  constructor(
    private readonly database: DataSource,
    private readonly states: AuctionStates,
    private readonly exports: ExportService,
    private readonly threads: AnalysisThreads,
  ) {}

  async review(auctionId: string): Promise<BiddingReview> {
    const { recordSize } = await this.states.current(auctionId);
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
    for (let after = -1; ;) {
      const rows = await this.database.query<{ index: number; leaf: string }[]>(
        `SELECT index, entry::text AS leaf
         FROM (SELECT index, ${withinBudget('entry', 'index', STREAM_PIECE_BYTES)} AS entry
               FROM record_entries
               WHERE auction_id = $1 AND index > $2 AND index < $3 AND type <> 'access-changed'
                 AND type NOT IN ('submission-accepted', 'submission-refused', 'equilibrium-checked')
               ORDER BY index LIMIT $4) events
         WHERE entry IS NOT NULL ORDER BY index`,
        [auctionId, after, recordSize, EVENTS_AT_ONCE],
      );
      if (rows.length === 0) return;
      yield rows.map(({ leaf }) => `${leaf}\n`).join('');
      after = rows[rows.length - 1].index;
    }
  }
}
