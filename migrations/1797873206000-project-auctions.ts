import type { MigrationInterface, QueryRunner } from 'typeorm';

/** The history of project auctions as plain tables, and their searches for winners. */
export class ProjectAuctions1797873206000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE offers (
        auction_id uuid REFERENCES auctions,
        number integer,
        bus integer NOT NULL,
        kind text NOT NULL,
        mw numeric NOT NULL,
        risk numeric,
        from_day date,
        until_day date,
        PRIMARY KEY (auction_id, number)
      );

      -- The tables below are written in bulk, where a foreign key would cost a look-up a row.
      -- Projects are entered when round 1 opens, as they were last declared.
      CREATE TABLE project_parts (
        auction_id uuid,
        bidder integer,
        project integer,
        project_name text NOT NULL,
        option integer,
        offer integer,
        mw numeric NOT NULL,
        PRIMARY KEY (auction_id, bidder, project, option, offer)
      );

      CREATE TABLE project_bids (
        auction_id uuid,
        round integer,
        bidder integer,
        project integer,
        option integer,
        amount numeric(20, 2) NOT NULL,
        is_winning boolean NOT NULL,
        PRIMARY KEY (auction_id, round, bidder, project, option)
      );

      CREATE TABLE project_winners (
        auction_id uuid,
        round integer,
        bidder integer,
        project integer,
        option integer NOT NULL,
        amount numeric(20, 2) NOT NULL,
        PRIMARY KEY (auction_id, round, bidder, project)
      );

      CREATE TABLE project_totals (
        auction_id uuid,
        round integer,
        total numeric(20, 2) NOT NULL,
        bound numeric(20, 2) NOT NULL,
        PRIMARY KEY (auction_id, round)
      );

      CALL make_append_only('offers', 'project_parts', 'project_bids', 'project_winners',
        'project_totals');

      -- A row for each round whose winners are being worked out. The server that is searching keeps
      -- claimed_until ahead of the clock, and any other takes over once it has passed.
      CREATE TABLE winner_searches (
        auction_id uuid PRIMARY KEY REFERENCES auctions,
        round integer NOT NULL,
        claimed_until timestamptz NOT NULL
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP TABLE winner_searches, project_totals, project_winners, project_bids, project_parts, offers
    `);
  }
}
