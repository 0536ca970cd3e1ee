import type { MigrationInterface, QueryRunner } from 'typeorm';

/** The few rows of an auction that change, and the function that takes bids. */
export class LiveAuctions1797811204000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      -- Where the record stands. Whoever adds to the record locks this row.
      CREATE TABLE auction_heads (
        auction_id uuid PRIMARY KEY REFERENCES auctions,
        status text NOT NULL DEFAULT 'setup',
        round integer NOT NULL DEFAULT 0,
        record_size integer NOT NULL DEFAULT 0,
        tree_frontier bytea NOT NULL DEFAULT '',
        sequence integer NOT NULL DEFAULT 0,
        closed_rounds integer NOT NULL DEFAULT 0,
        checked_rounds integer NOT NULL DEFAULT 0,
        last_recorded_refusal bigint NOT NULL DEFAULT 0
      );
      CREATE INDEX auctions_awaiting_a_check ON auction_heads (auction_id)
        WHERE checked_rounds < closed_rounds;

      -- Whether bids are taken. Intake and the close both lock this row, so a bid is either
      -- counted or refused.
      CREATE TABLE bidding_windows (
        auction_id uuid PRIMARY KEY REFERENCES auctions,
        round integer NOT NULL DEFAULT 0,
        is_open boolean NOT NULL DEFAULT false,
        deadline timestamptz,
        answered integer[] NOT NULL DEFAULT '{}',
        closes_at_answer_count integer,
        due_at timestamptz
      );
      CREATE INDEX auctions_due ON bidding_windows (due_at) WHERE due_at IS NOT NULL;

      CREATE UNLOGGED TABLE connected_bidders (
        auction_id uuid,
        server_id uuid,
        bidders integer[] NOT NULL,
        expires_at timestamptz NOT NULL,
        PRIMARY KEY (auction_id, server_id)
      );

      -- Takes a batch, at most one submission a bidder, in one round trip and one commit. It is a
      -- function because what it reads must be read after it has the lock. The settings keep a plan
      -- made while the tables were small from scanning them once they are large.
      CREATE FUNCTION take_submissions(
        auction uuid, batch json, max_submissions integer, max_refusals integer
      ) RETURNS json LANGUAGE plpgsql
      SET enable_seqscan = off SET enable_bitmapscan = off SET jit = off
      SET plan_cache_mode = force_generic_plan
      AS $$
      DECLARE
        gate bidding_windows;
        clock timestamptz;
        outcomes json;
        newly_answered integer[];
        is_due boolean := false;
      BEGIN
        SELECT * INTO STRICT gate FROM bidding_windows WHERE auction_id = auction FOR UPDATE;
        clock := date_trunc('milliseconds', clock_timestamp());

        WITH judged AS MATERIALIZED (
          SELECT sent.*, coalesce(latest.ordinal, 0) + 1 AS ordinal,
            latest.round IS DISTINCT FROM gate.round AS is_first_answer,
            CASE
              WHEN (SELECT revoked_at FROM tokens WHERE sha256 = sent.token) IS NOT NULL
                THEN 'revoked'
              WHEN (SELECT true FROM submissions WHERE submission_id = sent.id
                    AND auction_id = auction AND bidder = sent.bidder) THEN 'repeated'
              WHEN sent.refusal IS NOT NULL THEN 'refused'
              WHEN NOT gate.is_open OR sent.round <> gate.round THEN 'closed'
              WHEN clock > gate.deadline THEN 'late'
              WHEN latest.ordinal >= max_submissions AND gate.round = (
                SELECT round FROM submissions WHERE auction_id = auction AND bidder = sent.bidder
                AND ordinal = latest.ordinal - max_submissions + 1) THEN 'too-many'
              ELSE 'accepted'
            END AS outcome
          FROM ROWS FROM (json_to_recordset(batch) AS (bidder integer, round integer, id uuid,
            answer json, salt text, source json, token text, refusal json)) WITH ORDINALITY
            AS sent(bidder, round, id, answer, salt, source, token, refusal, place)
          LEFT JOIN LATERAL (
            SELECT ordinal, round FROM submissions WHERE auction_id = auction
            AND bidder = sent.bidder ORDER BY ordinal DESC LIMIT 1
          ) latest ON true
        ), accepted AS (
          INSERT INTO submissions
            (auction_id, bidder, ordinal, round, submission_id, answer, salt, source, received_at)
          SELECT auction, bidder, ordinal, round, id, answer, salt, source, clock
          FROM judged WHERE outcome = 'accepted'
        ), refused AS (
          INSERT INTO refused_submissions
            (auction_id, round, bidder, code, message, excerpt, received_at)
          SELECT auction, gate.round, bidder, refusal ->> 'code', refusal ->> 'message',
            refusal ->> 'excerpt', clock
          FROM judged WHERE CASE WHEN outcome = 'refused' THEN max_refusals > (
            SELECT count(*) FROM refused_submissions kept WHERE kept.auction_id = auction
            AND kept.round = gate.round AND kept.bidder = judged.bidder) END
        )
        SELECT json_agg(json_build_array(outcome, ordinal) ORDER BY place),
          array_agg(bidder) FILTER (WHERE outcome = 'accepted' AND is_first_answer)
        INTO outcomes, newly_answered FROM judged;

        IF newly_answered IS NOT NULL THEN
          gate.answered := gate.answered || newly_answered;
          is_due := coalesce(cardinality(gate.answered) >= gate.closes_at_answer_count, false);
          UPDATE bidding_windows
          SET answered = gate.answered, due_at = CASE WHEN is_due THEN clock ELSE due_at END
          WHERE auction_id = auction;
        END IF;
        RETURN json_build_object('receivedAt', clock, 'outcomes', outcomes, 'isDue', is_due);
      END $$;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP FUNCTION take_submissions;
      DROP TABLE connected_bidders, bidding_windows, auction_heads;
    `);
  }
}
