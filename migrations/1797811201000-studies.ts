import type { MigrationInterface, QueryRunner } from 'typeorm';

/** Uploaded files, kept byte for byte, and the studies run on them. */
export class Studies1797811201000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    const storedFile = `
      id uuid PRIMARY KEY,
      serial bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
      file_name text NOT NULL,
      sha256 text NOT NULL,
      content bytea NOT NULL,
      summary json NOT NULL,
      uploaded_by uuid NOT NULL REFERENCES parties,
      uploaded_at timestamptz NOT NULL DEFAULT now()`;
    await runner.query(`
      CREATE TABLE networks (${storedFile});
      CREATE TABLE profiles (${storedFile});
      -- Uncompressed, so that a large file can be read a piece at a time.
      ALTER TABLE networks ALTER content SET STORAGE EXTERNAL;
      ALTER TABLE profiles ALTER content SET STORAGE EXTERNAL;

      CREATE TABLE studies (
        id uuid PRIMARY KEY,
        serial bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
        network_id uuid NOT NULL REFERENCES networks,
        profile_id uuid REFERENCES profiles,
        spec json NOT NULL,
        status text NOT NULL CHECK (status IN ('queued', 'running', 'done', 'failed', 'cancelled')),
        progress json,
        result json CHECK ((result IS NOT NULL) = (status = 'done')),
        totals json,
        error json,
        -- While it runs: which attempt may write to it, and when that was last heard from.
        claim uuid CHECK ((claim IS NOT NULL) = (status = 'running')),
        heartbeat_at timestamptz,
        created_by uuid NOT NULL REFERENCES parties,
        created_at timestamptz NOT NULL DEFAULT now(),
        finished_at timestamptz
      );
      CREATE INDEX unfinished_studies ON studies (serial) WHERE finished_at IS NULL;

      CALL make_append_only('networks', 'profiles');
      CREATE TRIGGER finished_study_is_fixed BEFORE UPDATE OR DELETE ON studies FOR EACH ROW
        WHEN (OLD.status = 'done') EXECUTE FUNCTION refuse_change();
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE studies, profiles, networks');
  }
}
