import type { MigrationInterface, QueryRunner } from 'typeorm';

const FILE_TABLES = ['networks', 'profiles', 'lists'];

/** Maps, .con and .mon lists, dated cases' files, and names and an archive for them all. */
export class MapsAndFiling1797873832000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE lists (
        id uuid PRIMARY KEY,
        serial bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
        file_name text NOT NULL,
        sha256 text NOT NULL,
        content bytea NOT NULL,
        summary json NOT NULL,
        uploaded_by uuid NOT NULL REFERENCES parties,
        uploaded_at timestamptz NOT NULL DEFAULT now()
      );
      ALTER TABLE lists ALTER content SET STORAGE EXTERNAL;

      -- A map waits in the same queue as a study, and so is a row of the same table.
      ALTER TABLE studies
        ADD kind text NOT NULL DEFAULT 'study' CHECK (kind IN ('study', 'map')),
        ADD request json,
        ADD outline json,
        ADD base_study_id uuid REFERENCES studies,
        ADD name text,
        ADD is_archived boolean NOT NULL DEFAULT false;

      -- The other files that a study names. Their foreign keys keep them from being deleted.
      CREATE TABLE study_files (
        serial bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
        study_id uuid NOT NULL REFERENCES studies ON DELETE CASCADE,
        network_id uuid REFERENCES networks,
        profile_id uuid REFERENCES profiles,
        list_id uuid REFERENCES lists,
        CHECK (num_nonnulls(network_id, profile_id, list_id) = 1)
      );
      CREATE INDEX files_of_study ON study_files (study_id);

      DROP TRIGGER append_only ON networks;
      DROP TRIGGER append_only ON profiles;
      DROP TRIGGER finished_study_is_fixed ON studies;
      CREATE TRIGGER finished_study_is_fixed
        BEFORE UPDATE OF id, network_id, profile_id, spec, status, progress, result, totals, error,
          claim, heartbeat_at, created_by, created_at, finished_at, kind, request, outline,
          base_study_id
        ON studies FOR EACH ROW WHEN (OLD.status = 'done') EXECUTE FUNCTION refuse_change();
    `);
    for (const table of FILE_TABLES) {
      await runner.query(`
        ALTER TABLE ${table} ADD name text, ADD is_archived boolean NOT NULL DEFAULT false;
        CREATE TRIGGER file_is_fixed
          BEFORE TRUNCATE
            OR UPDATE OF id, file_name, sha256, content, summary, uploaded_by, uploaded_at
          ON ${table} FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
      `);
    }
  }

  async down(runner: QueryRunner): Promise<void> {
    for (const table of FILE_TABLES) {
      await runner.query(`
        DROP TRIGGER file_is_fixed ON ${table};
        ALTER TABLE ${table} DROP name, DROP is_archived;
      `);
    }
    await runner.query(`
      DROP TABLE study_files, lists;
      DROP TRIGGER finished_study_is_fixed ON studies;
      DELETE FROM studies WHERE kind = 'map';
      ALTER TABLE studies
        DROP kind, DROP request, DROP outline, DROP base_study_id, DROP name, DROP is_archived;
      CALL make_append_only('networks', 'profiles');
      CREATE TRIGGER finished_study_is_fixed BEFORE UPDATE OR DELETE ON studies FOR EACH ROW
        WHEN (OLD.status = 'done') EXECUTE FUNCTION refuse_change();
    `);
  }
}
