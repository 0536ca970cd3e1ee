import type { MigrationInterface, QueryRunner } from 'typeorm';

/** Tokens that only their party knows, what a reissued one may not read, and the log of access. */
export class ClaimsAndAccessLog1797872388000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE tokens
        ADD id uuid NOT NULL UNIQUE DEFAULT gen_random_uuid(),
        ADD kind text NOT NULL DEFAULT 'invitation' CHECK (kind IN ('invitation', 'claimed', 'added')),
        ADD label text,
        ADD reissued_by text;
      DROP INDEX one_live_token_a_party;
      CREATE INDEX tokens_by_party ON tokens (party_id);

      -- How much of a bidder's sealed data dates from before its token was last reissued.
      CREATE TABLE seals (
        auction_id uuid REFERENCES auctions,
        bidder integer,
        record_size integer NOT NULL,
        last_ordinal integer NOT NULL,
        last_proxy_ordinal integer,
        last_refusal bigint,
        PRIMARY KEY (auction_id, bidder)
      );

      -- json, unlike jsonb, keeps an entry as it was signed.
      CREATE TABLE access_log (
        chain text,
        index integer,
        serial bigint GENERATED ALWAYS AS IDENTITY,
        auction_id uuid REFERENCES auctions,
        entry json NOT NULL,
        PRIMARY KEY (chain, index)
      );
      CREATE INDEX access_log_by_auction ON access_log (auction_id, serial);
      CALL make_append_only('access_log');
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP TABLE access_log, seals;
      UPDATE tokens SET revoked_at = now() WHERE kind = 'added' AND revoked_at IS NULL;
      DROP INDEX tokens_by_party;
      CREATE UNIQUE INDEX one_live_token_a_party ON tokens (party_id) WHERE revoked_at IS NULL;
      ALTER TABLE tokens DROP id, DROP kind, DROP label, DROP reissued_by;
    `);
  }
}
