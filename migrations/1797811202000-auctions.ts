import type { MigrationInterface, QueryRunner } from 'typeorm';

/** Auctions, their record, and the same history as plain tables. docs/database.md explains them. */
export class Auctions1797811202000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE auctions (
        id uuid PRIMARY KEY,
        serial bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
        name text NOT NULL,
        study_id uuid REFERENCES studies,
        rehearsal_of uuid REFERENCES auctions,
        tie_seed text,
        created_at timestamptz NOT NULL
      );
      ALTER TABLE parties ADD FOREIGN KEY (auction_id) REFERENCES auctions;

      CREATE TABLE products (
        auction_id uuid REFERENCES auctions,
        number integer,
        bus integer NOT NULL,
        kind text NOT NULL,
        mw numeric NOT NULL,
        risk numeric NOT NULL,
        reserve numeric(20, 2),
        PRIMARY KEY (auction_id, number)
      );

      -- The Merkle tree's leaves. json, unlike jsonb, keeps the canonical text as it was hashed.
      CREATE TABLE record_entries (
        auction_id uuid REFERENCES auctions,
        index integer,
        type text NOT NULL,
        round integer NOT NULL,
        entry json NOT NULL,
        PRIMARY KEY (auction_id, index)
      );
      CREATE INDEX record_entries_without_submissions ON record_entries (auction_id, index)
        WHERE type NOT IN ('submission-accepted', 'submission-refused', 'equilibrium-checked');

      CREATE TABLE checkpoints (
        auction_id uuid REFERENCES auctions,
        size integer,
        checkpoint json NOT NULL,
        PRIMARY KEY (auction_id, size)
      );

      -- What parties are told, in order. The rest of each event is in its record entry.
      CREATE TABLE events (
        auction_id uuid,
        sequence integer,
        entry_index integer NOT NULL,
        extras json NOT NULL,
        PRIMARY KEY (auction_id, sequence),
        FOREIGN KEY (auction_id, entry_index) REFERENCES record_entries
      );

      -- Closed rounds. entry_index leads to the round-closed entry, which holds the whole result.
      CREATE TABLE rounds (
        auction_id uuid,
        number integer,
        opened_at timestamptz NOT NULL,
        closed_at timestamptz NOT NULL,
        entry_index integer NOT NULL,
        PRIMARY KEY (auction_id, number),
        FOREIGN KEY (auction_id, entry_index) REFERENCES record_entries
      );

      -- The tables below are written in bulk, where a foreign key would cost a look-up a row.
      CREATE TABLE submissions (
        auction_id uuid,
        bidder integer,
        ordinal integer,
        round integer NOT NULL,
        serial bigint GENERATED ALWAYS AS IDENTITY,
        submission_id uuid NOT NULL,
        answer json NOT NULL,
        salt text NOT NULL,
        source json NOT NULL,
        received_at timestamptz NOT NULL,
        PRIMARY KEY (auction_id, bidder, ordinal),
        UNIQUE (submission_id, auction_id, bidder)
      );
      CREATE INDEX submissions_by_round ON submissions (auction_id, round, serial);

      CREATE TABLE refused_submissions (
        auction_id uuid,
        round integer,
        bidder integer,
        serial bigint GENERATED ALWAYS AS IDENTITY,
        code text NOT NULL,
        message text NOT NULL,
        excerpt text NOT NULL,
        received_at timestamptz NOT NULL,
        PRIMARY KEY (auction_id, round, bidder, serial)
      );
      CREATE INDEX refused_submissions_in_order ON refused_submissions (auction_id, serial);

      CREATE TABLE bids (
        auction_id uuid,
        round integer,
        bidder integer,
        product integer,
        amount numeric(20, 2) NOT NULL,
        is_winning boolean NOT NULL,
        PRIMARY KEY (auction_id, round, bidder, product)
      );

      CREATE TABLE standing_bids (
        auction_id uuid,
        round integer,
        product integer,
        price numeric(20, 2) NOT NULL,
        holder integer,
        minimum_bid numeric(20, 2) NOT NULL,
        PRIMARY KEY (auction_id, round, product)
      );

      -- These two hold what opens a commitment in the record: its value and its salt.
      CREATE TABLE valuations (
        auction_id uuid,
        entry_index integer,
        bidder integer NOT NULL,
        valuation json NOT NULL,
        salt text NOT NULL,
        PRIMARY KEY (auction_id, entry_index),
        FOREIGN KEY (auction_id, entry_index) REFERENCES record_entries
      );
      CREATE INDEX valuations_by_bidder ON valuations (auction_id, bidder, entry_index);

      CREATE TABLE equilibrium_checks (
        auction_id uuid,
        round integer,
        entry_index integer NOT NULL,
        verdict text NOT NULL CHECK (verdict IN ('holds', 'fails', 'unverifiable')),
        equilibrium json NOT NULL,
        salt text NOT NULL,
        PRIMARY KEY (auction_id, round),
        UNIQUE (auction_id, entry_index),
        FOREIGN KEY (auction_id, round) REFERENCES rounds,
        FOREIGN KEY (auction_id, entry_index) REFERENCES record_entries
      );

      CALL make_append_only('auctions', 'products', 'record_entries', 'checkpoints', 'events',
        'rounds', 'submissions', 'refused_submissions', 'bids', 'standing_bids', 'valuations',
        'equilibrium_checks');
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP TABLE equilibrium_checks, valuations, standing_bids, bids, refused_submissions,
        submissions, rounds, events, checkpoints, record_entries, products, auctions CASCADE
    `);
  }
}
