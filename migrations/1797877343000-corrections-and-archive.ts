import type { MigrationInterface, QueryRunner } from 'typeorm';

const SALE_TABLES = ['products', 'offers'];

/** Before round 1 an auction's name and sale can be corrected. Afterwards it can be archived. */
export class CorrectionsAndArchive1797877343000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE auctions ADD is_archived boolean NOT NULL DEFAULT false;
      DROP TRIGGER append_only ON auctions;
      CREATE TRIGGER append_only
        BEFORE DELETE OR TRUNCATE OR UPDATE OF id, study_id, rehearsal_of, tie_seed, created_at
        ON auctions FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

      CREATE FUNCTION is_past_setup(auction uuid) RETURNS boolean LANGUAGE sql STABLE
        RETURN EXISTS (SELECT FROM auction_heads
          WHERE auction_id = auction AND (round > 0 OR status = 'cancelled'));
      CREATE TRIGGER name_is_fixed BEFORE UPDATE OF name ON auctions
        FOR EACH ROW WHEN (is_past_setup(OLD.id)) EXECUTE FUNCTION refuse_change();
    `);
    for (const table of SALE_TABLES) {
      await runner.query(`
        DROP TRIGGER append_only ON ${table};
        CREATE TRIGGER append_only BEFORE UPDATE OR TRUNCATE ON ${table}
          FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
        CREATE TRIGGER sale_is_fixed BEFORE DELETE ON ${table}
          FOR EACH ROW WHEN (is_past_setup(OLD.auction_id)) EXECUTE FUNCTION refuse_change();
      `);
    }
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP FUNCTION is_past_setup CASCADE');
    for (const table of ['auctions', ...SALE_TABLES]) {
      await runner.query(`DROP TRIGGER append_only ON ${table}; CALL make_append_only('${table}')`);
    }
    await runner.query('ALTER TABLE auctions DROP is_archived');
  }
}
