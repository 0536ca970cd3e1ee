import type { Act, ActListing, Page } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { AuctionStates } from '../../auction/store/auction-states';
import { keyAfter, pageOf } from '../../../platform/database/paging';
import { RecordStore, type ActRow } from '../store/record-store';
import { ACT_TYPES, summariseAct, type ActEntry } from './act-summary';
import type { ActQueryDto } from './history-queries';

@Injectable()
export class ActsService {
  constructor(
    private readonly record: RecordStore,
    private readonly states: AuctionStates,
  ) {}

  /** A submission that an operator entered is listed once its round is over, when it enters the record. */
  async list(auctionId: string, query: ActQueryDto): Promise<Page<ActListing>> {
    const { recordSize } = await this.states.current(auctionId);
    const [after] = keyAfter(query, [-1]);
    const types = query.type ? [query.type] : ACT_TYPES;
    const rows = await this.record.acts(
      { auctionId, from: Math.min(after + 1, recordSize), until: recordSize },
      { types, round: query.round, limit: query.limit + 1 },
    );
    return pageOf(rows, query.limit, (row) => [row.index], listingOf);
  }
}

function listingOf({ index, round, act }: ActRow): ActListing {
  return { index, type: act.type, round, ...authorOf(act), summary: summariseAct(act, round) };
}

function authorOf(act: ActEntry): Act {
  if (act.type !== 'submission-accepted') return { at: act.at, by: act.by, reason: act.reason };
  const { by = null, reason = null } = act.source.kind === 'operator' ? act.source : {};
  return { at: act.receivedAt, by, reason };
}
