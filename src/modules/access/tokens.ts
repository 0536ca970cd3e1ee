import { type AccessLink, type Invitation, newToken, type Party } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { Any, DataSource, IsNull, Not } from 'typeorm';
import { sha256Hex } from '../../core/common/hashing';
import { Refusal } from '../../core/common/refusal';
import { Signals } from '../../platform/database/signals';
import type { AccessTransaction } from './log/access-log';
import { TokenEntity, type PartyEntity } from './party.entity';

export const TOKEN_REVOKED = 'token-revoked';

export type PartyDetails = Omit<PartyEntity, 'serial' | 'tokens'>;
type NewToken = Pick<TokenEntity, 'kind' | 'issuedBy' | 'reissuedBy'> & { label?: string };

/** Makes, finds and revokes tokens. Its callers decide who may, and write the log. */
@Injectable()
export class Tokens {
  constructor(
    private readonly database: DataSource,
    private readonly signals: Signals,
  ) {}

  async issue(
    { manager, now }: AccessTransaction,
    party: PartyDetails,
    { kind, issuedBy, reissuedBy, label }: NewToken,
    token = newToken(),
  ): Promise<Invitation> {
    const row = manager.create(TokenEntity, {
      sha256: sha256Hex(token),
      id: randomUUID(),
      partyId: party.id,
      kind,
      label: label ?? null,
      issuedAt: now,
      issuedBy,
      reissuedBy,
    });
    await manager.insert(TokenEntity, row);
    return { ...partyWith(party, [row]), link: linkOf(row), token };
  }

  /** Revokes all of a party's tokens or one, and says whether any still worked. */
  async revoke(
    { manager, now }: AccessTransaction,
    which: { partyId: string; id?: string },
    by: Party | null,
    reason: string | null,
  ): Promise<boolean> {
    const { affected } = await manager.update(
      TokenEntity,
      { ...which, revokedAt: IsNull() },
      { revokedAt: now, revokedBy: by?.name ?? null, revokedReason: reason },
    );
    await this.signals.send(manager, TOKEN_REVOKED, which.partyId);
    return affected !== 0;
  }

  /**
   * The party that a token acts as. An operator who reissues another's token could keep it, so from
   * then on that token's acts bear both names.
   */
  async holderOf(sha256: string): Promise<Party | null> {
    const [token] = await this.database.manager.find(TokenEntity, {
      where: { sha256, revokedAt: IsNull() },
      relations: { party: true },
    });
    if (!token) return null;
    const party = partyWith(token.party!, [token]);
    const name = token.reissuedBy ? `${party.name} (link from ${token.reissuedBy})` : party.name;
    return { ...party, name, link: linkOf(token) };
  }

  /** The token that a caller signed in with, unless it has been revoked since. */
  async stillHeldBy(caller: Party, manager = this.database.manager): Promise<TokenEntity> {
    const token = await manager.findOneBy(TokenEntity, {
      id: caller.link!.id,
      revokedAt: IsNull(),
    });
    if (!token) throw tokenRevoked();
    return token;
  }

  async revokedAmong(linkIds: string[]): Promise<Set<string>> {
    const tokens = await this.database.manager.find(TokenEntity, {
      select: { id: true },
      where: { id: Any(linkIds), revokedAt: Not(IsNull()) },
    });
    return new Set(tokens.map(({ id }) => id));
  }

  liveOf(partyIds: string[], manager = this.database.manager): Promise<TokenEntity[]> {
    return manager.find(TokenEntity, {
      where: { partyId: Any(partyIds), revokedAt: IsNull() },
      order: { issuedAt: 'ASC' },
    });
  }
}

export function tokenRevoked(): Refusal {
  return new Refusal('unauthenticated', 'This token has been revoked');
}

export function partyWith(party: PartyDetails, liveTokens: TokenEntity[]): Party {
  const { id, role, name, auctionId, number } = party;
  const isClaimed = liveTokens.some(({ kind }) => kind === 'claimed' || kind === 'added');
  return { id, role, name, auctionId, number, isRevoked: liveTokens.length === 0, isClaimed };
}

export function linkOf({ id, kind, label, issuedAt, issuedBy }: TokenEntity): AccessLink {
  return { id, kind, label, createdAt: issuedAt.toISOString(), invitedBy: issuedBy };
}
