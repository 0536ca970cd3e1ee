import type { MigrationInterface, QueryRunner } from 'typeorm';

/** Grids, the networks that describe them, and the register of their awards. */
export class Grids1797874192000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE grids (
        id uuid PRIMARY KEY,
        serial bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
        name text NOT NULL,
        created_by uuid NOT NULL REFERENCES parties,
        created_at timestamptz NOT NULL DEFAULT now()
      );

      ALTER TABLE networks ADD grid_id uuid REFERENCES grids;
      CREATE TRIGGER grid_is_fixed BEFORE UPDATE OF grid_id ON networks FOR EACH ROW
        WHEN (OLD.grid_id IS NOT NULL) EXECUTE FUNCTION refuse_change();

      CREATE TABLE awards (
        id uuid PRIMARY KEY,
        serial bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
        grid_id uuid NOT NULL REFERENCES grids,
        auction_id uuid REFERENCES auctions,
        bidder integer CHECK ((bidder IS NULL) = (auction_id IS NULL)),
        holder text NOT NULL,
        bus integer NOT NULL,
        kind text NOT NULL CHECK (kind IN ('firm', 'flexible')),
        mw numeric NOT NULL CHECK (mw > 0),
        risk numeric NOT NULL,
        valid_from date,
        valid_until date,
        price numeric(20, 2),
        currency text,
        -- These two repeat the award's last row in award_changes.
        status text NOT NULL CHECK (status IN ('awarded', 'confirmed', 'in-service', 'lapsed')),
        in_service_from date CHECK ((in_service_from IS NOT NULL) = (status = 'in-service'))
      );
      CREATE INDEX awards_by_grid ON awards (grid_id, serial);
      CREATE TRIGGER only_status_changes
        BEFORE UPDATE OF id, grid_id, auction_id, bidder, holder, bus, kind, mw, risk, valid_from,
          valid_until, price, currency OR DELETE OR TRUNCATE
        ON awards FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

      CREATE TABLE award_changes (
        award_id uuid REFERENCES awards,
        index integer,
        status text NOT NULL,
        in_service_from date,
        reason text NOT NULL,
        changed_by text,
        changed_at timestamptz NOT NULL DEFAULT clock_timestamp(),
        PRIMARY KEY (award_id, index)
      );

      CALL make_append_only('award_changes');
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP TRIGGER grid_is_fixed ON networks;
      ALTER TABLE networks DROP grid_id;
      DROP TABLE award_changes, awards, grids;
    `);
  }
}
