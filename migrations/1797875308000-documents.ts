import type { MigrationInterface, QueryRunner } from 'typeorm';

/** The files that an auction's terms name by their hash. */
export class Documents1797875308000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE documents (
        sha256 text PRIMARY KEY,
        content bytea NOT NULL,
        uploaded_by uuid NOT NULL REFERENCES parties,
        uploaded_at timestamptz NOT NULL DEFAULT now()
      );
      CALL make_append_only('documents');
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE documents');
  }
}
