import type { Act, ActListing, Page } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { AuctionStates } from '../../auction/store/auction-states';
import { keyAfter, pageOf } from '../../../platform/database/paging';
import { ACT_TYPES, summariseAct, type ActEntry } from './act-summary';
import type { ActQueryDto } from './history-queries';

interface ActRow {
  index: number;
  round: number;
  act: ActEntry;
}

/** Canonical JSON escapes quotes inside text, so only a submission's source can match this. */
const BY_OPERATOR = '%"kind":"operator"%';

@Injectable()
export class ActsService {
  constructor(
    private readonly database: DataSource,
    private readonly states: AuctionStates,
  ) {}

  /** They are read from the record, which a submission enters only once its round is over. */
  async list(auctionId: string, query: ActQueryDto): Promise<Page<ActListing>> {
    const { recordSize } = await this.states.current(auctionId);
    const [after] = keyAfter(query, [-1]);
    const types = query.type ? [query.type] : ACT_TYPES;
    const rows = await this.database.query<ActRow[]>(
      `SELECT index, round, entry::jsonb - 'result' - 'products' AS act
       FROM (SELECT index, round, entry FROM record_entries
             WHERE auction_id = $1 AND index > $2 AND index < $3 AND type = ANY($4)
               AND ($5::integer IS NULL OR round = $5)
               AND (type <> 'submission-accepted' OR entry::text LIKE $6)
             ORDER BY index LIMIT $7) page
       ORDER BY index`,
      [auctionId, after, recordSize, types, query.round, BY_OPERATOR, query.limit + 1],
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
