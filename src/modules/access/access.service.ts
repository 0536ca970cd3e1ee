import type { Invitation, Page, Party } from '@headroom/client-sdk';
import { Injectable, Logger } from '@nestjs/common';
import { randomBytes, randomUUID } from 'node:crypto';
import { DataSource, IsNull, type EntityManager } from 'typeorm';
import { invalid, Refusal } from '../../core/common/refusal';
import { keyAfter, pageOf, type PageQueryDto } from '../../platform/database/paging';
import { Signals } from '../../platform/database/signals';
import { sha256Hex } from '../../core/common/hashing';
import { Settings } from '../../platform/settings/settings';
import { PartyEntity } from './party.entity';
import { TokenEntity } from './token.entity';

export const TOKEN_REVOKED = 'token-revoked';

const TOKEN_BYTES = 32;
const FIRST_OPERATOR_NAME = 'Operator';

const PARTY_COLUMNS = `p.id, p.role, p.name, p.auction_id AS "auctionId", p.number,
  NOT EXISTS (SELECT FROM tokens WHERE party_id = p.id AND revoked_at IS NULL) AS "isRevoked"`;

export type NewParty = Omit<Party, 'id' | 'isRevoked'>;

/** Parties and their tokens. A token is random enough that a plain hash keeps it safe. */
@Injectable()
export class AccessService {
  private readonly logger = new Logger(AccessService.name);

  constructor(
    private readonly database: DataSource,
    private readonly settings: Settings,
    private readonly signals: Signals,
  ) {}

  /** Returns a token only if it had to make one. A new token in the settings replaces a lost one. */
  ensureFirstOperator(): Promise<string | null> {
    return this.changeOperators(async (manager) => {
      const given = this.settings.operatorToken;
      const [first] = await manager.query<Party[]>(
        `SELECT ${PARTY_COLUMNS} FROM parties p WHERE role = 'operator' ORDER BY serial LIMIT 1`,
      );
      if (!first) {
        const token = given ?? newToken();
        await this.invite(manager, operatorNamed(FIRST_OPERATOR_NAME), null, token);
        return given ? null : token;
      }
      if (!given) return null;
      const known = await manager.findOneBy(TokenEntity, { sha256: sha256Hex(given) });
      if (known?.revokedAt) this.logger.warn('HEADROOM_OPERATOR_TOKEN has been revoked');
      if (!known) await this.reissue(manager, first, null, 'Set in HEADROOM_OPERATOR_TOKEN', given);
      return null;
    });
  }

  addOperator(name: string, by: string): Promise<Invitation> {
    return this.changeOperators(async (manager) => {
      // The record names operators, so a name must lead to one of them.
      if (await manager.existsBy(PartyEntity, { role: 'operator', name })) {
        throw invalid(`There is already an operator named "${name}"`);
      }
      return this.invite(manager, operatorNamed(name), by);
    });
  }

  /** A transaction that has the operators to itself, and must leave one who can sign in. */
  changeOperators<T>(work: (manager: EntityManager) => Promise<T>): Promise<T> {
    return this.database.transaction(async (manager) => {
      await manager.query(`SELECT pg_advisory_xact_lock(hashtext('headroom operators'))`);
      const result = await work(manager);
      const live = await manager.query<unknown[]>(
        `SELECT FROM parties p JOIN tokens t ON t.party_id = p.id
         WHERE p.auction_id IS NULL AND t.revoked_at IS NULL LIMIT 1`,
      );
      if (live.length > 0) return result;
      throw new Refusal('wrong-state', 'That would leave no operator: reissue the token instead');
    });
  }

  async invite(
    manager: EntityManager,
    details: NewParty,
    by: string | null,
    token = newToken(),
  ): Promise<Invitation> {
    const party = { id: randomUUID(), ...details };
    await manager.insert(PartyEntity, party);
    return this.issue(manager, party, by, token);
  }

  async reissue(
    manager: EntityManager,
    party: Party,
    by: string | null,
    reason: string | null,
    token = newToken(),
  ): Promise<Invitation> {
    await this.revoke(manager, party, by, reason);
    return this.issue(manager, party, by, token);
  }

  /** Says whether there was a live token to revoke. */
  async revoke(
    manager: EntityManager,
    party: Pick<Party, 'id'>,
    by: string | null,
    reason: string | null,
  ): Promise<boolean> {
    const { affected } = await manager.update(
      TokenEntity,
      { partyId: party.id, revokedAt: IsNull() },
      { revokedAt: () => 'now()', revokedBy: by, revokedReason: reason },
    );
    await this.signals.send(manager, TOKEN_REVOKED, party.id);
    return affected === 1;
  }

  async party(id: string): Promise<Party> {
    const [party] = await this.database.query<Party[]>(
      `SELECT ${PARTY_COLUMNS} FROM parties p WHERE id = $1`,
      [id],
    );
    if (!party) throw new Refusal('not-found', `There is no party ${id}`);
    return party;
  }

  async holderOf(tokenSha256: string): Promise<Party | null> {
    const [party] = await this.database.query<Party[]>(
      `SELECT ${PARTY_COLUMNS} FROM tokens t JOIN parties p ON p.id = t.party_id
       WHERE t.sha256 = $1 AND t.revoked_at IS NULL`,
      [tokenSha256],
    );
    return party ?? null;
  }

  async revokedAmong(tokenSha256s: string[]): Promise<string[]> {
    const rows = await this.database.query<{ sha256: string }[]>(
      'SELECT sha256 FROM tokens WHERE sha256 = ANY($1) AND revoked_at IS NOT NULL',
      [tokenSha256s],
    );
    return rows.map((row) => row.sha256);
  }

  /** An auction's bidders and auditors or, with null, the operators. */
  async list(auctionId: string | null, query: PageQueryDto): Promise<Page<Party>> {
    const [afterSerial] = keyAfter(query, [0]);
    const rows = await this.database.query<(Party & { serial: string })[]>(
      `SELECT ${PARTY_COLUMNS}, serial FROM parties p
       WHERE (auction_id = $1 OR ($1 IS NULL AND auction_id IS NULL)) AND serial > $2
       ORDER BY serial LIMIT $3`,
      [auctionId, afterSerial, query.limit + 1],
    );
    return pageOf(
      rows,
      query.limit,
      (row) => [row.serial],
      ({ id, role, name, auctionId, number, isRevoked }) => ({
        id,
        role,
        name,
        auctionId,
        number,
        isRevoked,
      }),
    );
  }

  private async issue(
    manager: EntityManager,
    party: Omit<Party, 'isRevoked'>,
    by: string | null,
    token: string,
  ): Promise<Invitation> {
    await manager.insert(TokenEntity, {
      sha256: sha256Hex(token),
      partyId: party.id,
      issuedBy: by,
    });
    return { ...party, isRevoked: false, token };
  }
}

function newToken(): string {
  return `hr_${randomBytes(TOKEN_BYTES).toString('base64url')}`;
}

function operatorNamed(name: string): NewParty {
  return { role: 'operator', name, auctionId: null, number: null };
}
