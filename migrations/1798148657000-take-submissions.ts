import type { MigrationInterface, QueryRunner } from 'typeorm';

/** What a submission costs to take does not depend on the table's statistics. */
export class TakeSubmissions1798148657000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      -- Takes a batch, at most one submission a bidder, in one round trip and one commit. It is a
      -- function because what it reads must be read after it has the lock.
      --
      -- Its plan may be made while the table is empty, when every index looks as good as another. So
      -- the settings, and the form of each look-up, leave only the right one.
      --
      -- A submission was received "waitedMs" before this statement was, however long the lock then
      -- takes. It is never dated before the round last opened or resumed, or before its bidder's last.
      CREATE OR REPLACE FUNCTION take_submissions(
        auction uuid, batch json, max_submissions integer, max_refusals integer
      ) RETURNS json LANGUAGE plpgsql
      SET enable_seqscan = off SET enable_bitmapscan = off SET enable_sort = off
      SET jit = off SET plan_cache_mode = force_generic_plan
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
          SELECT sent.*, received_at, coalesce(latest.ordinal, 0) + 1 AS ordinal,
            latest.round IS DISTINCT FROM gate.round AS is_first_answer,
            CASE
              WHEN (SELECT revoked_at FROM tokens WHERE sha256 = sent.token) IS NOT NULL
                THEN 'revoked'
              WHEN (SELECT true FROM (SELECT auction_id, bidder FROM submissions
                      WHERE submission_id = sent.id OFFSET 0) same_id
                    WHERE auction_id = auction AND bidder = sent.bidder) THEN 'repeated'
              WHEN sent.refusal IS NOT NULL THEN 'refused'
              WHEN NOT gate.is_open OR sent.round <> gate.round THEN 'closed'
              WHEN received_at > gate.deadline THEN 'late'
              WHEN latest.ordinal >= max_submissions AND gate.round = (
                SELECT round FROM submissions WHERE auction_id = auction AND bidder = sent.bidder
                AND ordinal > latest.ordinal - max_submissions ORDER BY ordinal LIMIT 1) THEN 'too-many'
              ELSE 'accepted'
            END AS outcome
          FROM ROWS FROM (json_to_recordset(batch) AS (bidder integer, round integer, id uuid,
            answer json, salt text, source json, token text, refusal json, "waitedMs" float8))
            WITH ORDINALITY
            AS sent(bidder, round, id, answer, salt, source, token, refusal, waited_ms, place)
          LEFT JOIN LATERAL (
            SELECT ordinal, round, received_at AS at FROM submissions WHERE auction_id = auction
            AND bidder = sent.bidder ORDER BY ordinal DESC LIMIT 1
          ) latest ON true,
          LATERAL (SELECT least(clock, greatest(gate.open_since, latest.at, coalesce(date_trunc(
            'milliseconds', statement_timestamp() - waited_ms * interval '1 ms'), clock)))
          ) arrival(received_at)
        ), accepted AS (
          INSERT INTO submissions
            (auction_id, bidder, ordinal, round, submission_id, answer, salt, source, received_at)
          SELECT auction, bidder, ordinal, round, id, answer, salt, source, received_at
          FROM judged WHERE outcome = 'accepted'
        ), refused AS (
          INSERT INTO refused_submissions
            (auction_id, round, bidder, code, message, excerpt, received_at)
          SELECT auction, gate.round, bidder, refusal ->> 'code', refusal ->> 'message',
            refusal ->> 'excerpt', clock
          FROM judged WHERE CASE WHEN outcome = 'refused' THEN bidder IS DISTINCT FROM (
            -- The bidder has its fill if the last row that it could have is its own.
            SELECT kept.bidder FROM refused_submissions kept WHERE kept.auction_id = auction
            AND kept.round = gate.round AND kept.bidder >= judged.bidder
            ORDER BY kept.bidder OFFSET max_refusals - 1 LIMIT 1) END
        )
        SELECT json_agg(json_build_array(outcome, ordinal,
            (extract(epoch FROM received_at) * 1000)::bigint) ORDER BY place),
          array_agg(bidder) FILTER (WHERE outcome = 'accepted' AND is_first_answer)
        INTO outcomes, newly_answered FROM judged;

        IF newly_answered IS NOT NULL THEN
          gate.answered := gate.answered || newly_answered;
          is_due := coalesce(cardinality(gate.answered) >= gate.closes_at_answer_count, false);
          UPDATE bidding_windows
          SET answered = gate.answered, due_at = CASE WHEN is_due
            THEN least(due_at, greatest(clock, earliest_close_at)) ELSE due_at END
          WHERE auction_id = auction;
        END IF;
        RETURN json_build_object('outcomes', outcomes, 'isDue', is_due);
      END $$;
    `);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('To go back to an earlier release, restore its backup'));
  }
}
