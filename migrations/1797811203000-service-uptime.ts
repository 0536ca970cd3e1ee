import type { MigrationInterface, QueryRunner } from 'typeorm';

/** One row: since when at least one server has been up without a break. */
export class ServiceUptime1797811203000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE service_uptime (
        is_only_row boolean PRIMARY KEY DEFAULT true CHECK (is_only_row),
        up_since timestamptz NOT NULL
      );
      INSERT INTO service_uptime (up_since) VALUES (now());
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE service_uptime');
  }
}
