import type { AnyMarketEvent, ProjectRound } from '@headroom/client-sdk';
import type { EntityManager } from 'typeorm';
import type { ProjectAuction } from '../../../core/market';
import { sql } from '../../../platform/database/sql';

export async function insertProjectRows(
  manager: EntityManager,
  { id: auctionId, book }: ProjectAuction,
  event: AnyMarketEvent,
): Promise<void> {
  if ('envelope' in event) {
    if (event.type === 'auction-corrected')
      await sql(manager, 'DELETE FROM offers WHERE auction_id = :auctionId', { auctionId });
    const offers = book.envelope.offers.map((offer, place) => ({ number: place + 1, ...offer }));
    await sql(
      manager,
      `INSERT INTO offers (auction_id, number, bus, kind, mw, risk, from_day, until_day)
       SELECT :auctionId, * FROM json_to_recordset(:offers)
         AS (number integer, bus integer, kind text, mw numeric, risk numeric, "from" date, until date)`,
      { auctionId, offers: JSON.stringify(offers) },
    );
  } else if (event.type === 'round-opened' && event.round === 1) {
    const parts = book.projects.flatMap(({ bidder, project, name, options }) =>
      options.flatMap(({ option, parts }) =>
        parts.map((part) => ({ bidder, project, name, option, ...part })),
      ),
    );
    await sql(
      manager,
      `INSERT INTO project_parts (auction_id, bidder, project, project_name, option, offer, mw)
       SELECT :auctionId, * FROM json_to_recordset(:parts)
         AS (bidder integer, project integer, name text, option integer, offer integer, mw numeric)`,
      { auctionId, parts: JSON.stringify(parts) },
    );
  } else if (event.type === 'round-closed') {
    await insertRound(manager, auctionId, event.result as ProjectRound);
  }
}

async function insertRound(
  manager: EntityManager,
  auctionId: string,
  result: ProjectRound,
): Promise<void> {
  const { round, total, bound, bids, winners } = result;
  const bidColumns = '(bidder integer, project integer, option integer, amount numeric)';
  await sql(
    manager,
    `WITH winners AS (
       INSERT INTO project_winners (auction_id, round, bidder, project, option, amount)
       SELECT :auctionId, :round, * FROM json_to_recordset(:winners) AS ${bidColumns}
       RETURNING bidder, project, option
     ), new_bids AS (
       INSERT INTO project_bids (auction_id, round, bidder, project, option, amount, is_winning)
       SELECT :auctionId, :round, *, (bidder, project, option) IN (TABLE winners)
       FROM json_to_recordset(:bids) AS ${bidColumns}
     )
     INSERT INTO project_totals (auction_id, round, total, bound)
     VALUES (:auctionId, :round, :total, :bound)`,
    {
      auctionId,
      round,
      total,
      bound,
      bids: JSON.stringify(bids),
      winners: JSON.stringify(winners),
    },
  );
}
