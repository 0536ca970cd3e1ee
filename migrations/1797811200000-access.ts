import type { MigrationInterface, QueryRunner } from 'typeorm';

/** The guard that makes a table append-only, the signing keys' public halves, and the parties. */
export class Access1797811200000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN
        RAISE EXCEPTION 'table % is append-only', TG_TABLE_NAME
          USING ERRCODE = 'insufficient_privilege';
      END $$;

      CREATE PROCEDURE make_append_only(VARIADIC tables regclass[]) LANGUAGE plpgsql AS $$
      DECLARE
        target regclass;
      BEGIN
        FOREACH target IN ARRAY tables LOOP
          EXECUTE format('CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON %s
                          FOR EACH STATEMENT EXECUTE FUNCTION refuse_change()', target);
        END LOOP;
      END $$;

      CREATE TABLE signing_keys (
        key_id text PRIMARY KEY,
        public_key text NOT NULL,
        first_used_at timestamptz NOT NULL DEFAULT now()
      );

      CREATE TABLE parties (
        id uuid PRIMARY KEY,
        serial bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
        role text NOT NULL CHECK (role IN ('operator', 'bidder', 'auditor')),
        name text NOT NULL,
        auction_id uuid CHECK ((auction_id IS NULL) = (role = 'operator')),
        number integer CHECK ((number IS NOT NULL) = (role = 'bidder')),
        created_at timestamptz NOT NULL DEFAULT now(),
        UNIQUE (auction_id, number)
      );

      -- A revoked token keeps its row, so that it can never be taken up again.
      CREATE TABLE tokens (
        sha256 text PRIMARY KEY,
        party_id uuid NOT NULL REFERENCES parties,
        issued_at timestamptz NOT NULL DEFAULT now(),
        issued_by text,
        revoked_at timestamptz,
        revoked_by text,
        revoked_reason text
      );
      CREATE UNIQUE INDEX one_live_token_a_party ON tokens (party_id) WHERE revoked_at IS NULL;

      CALL make_append_only('signing_keys', 'parties');
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP TABLE tokens, parties, signing_keys;
      DROP PROCEDURE make_append_only;
      DROP FUNCTION refuse_change;
    `);
  }
}
