import { type Invitation, newToken, type Page, type Party } from '@headroom/client-sdk';
import { Injectable, Logger } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { DataSource, IsNull, MoreThan } from 'typeorm';
import { sha256Hex } from '../../core/common/hashing';
import { MAX_NAME_LENGTH } from '../../core/common/limits';
import { invalid, Refusal } from '../../core/common/refusal';
import { keyAfter, pageOf, type PageQueryDto } from '../../platform/database/paging';
import { Settings } from '../../platform/settings/settings';
import { AccessLog, type AccessTransaction } from './log/access-log';
import { PartyEntity, TokenEntity } from './party.entity';
import { partyWith, Tokens, type PartyDetails } from './tokens';

const FIRST_OPERATOR_NAME = 'Operator';

/** Who changes a party's access, and why. With no operator it is the server's own act. */
export interface Authority {
  by: Party | null;
  reason?: string;
}

/** Parties, and what operators do to their access. Each change is logged as it is made. */
@Injectable()
export class AccessService {
  private readonly logger = new Logger(AccessService.name);

  constructor(
    private readonly database: DataSource,
    private readonly settings: Settings,
    private readonly tokens: Tokens,
    private readonly log: AccessLog,
  ) {}

  /** Returns a token only if it had to make one. A new token in the settings replaces a lost one. */
  ensureFirstOperator(): Promise<string | null> {
    return this.changeOperators(async (access) => {
      const given = this.settings.operatorToken;
      const first = await access.manager.findOne(PartyEntity, {
        where: { role: 'operator' },
        order: { serial: 'ASC' },
      });
      if (!first) {
        const token = given ?? newToken();
        await this.invite(access, operatorNamed(FIRST_OPERATOR_NAME), null, token);
        return given ? null : token;
      }
      if (!given) return null;
      const known = await access.manager.findOneBy(TokenEntity, { sha256: sha256Hex(given) });
      if (known?.revokedAt) this.logger.warn('HEADROOM_OPERATOR_TOKEN has been revoked');
      const reason = 'Set in HEADROOM_OPERATOR_TOKEN';
      if (!known) await this.reissue(access, first, { by: null, reason }, given);
      return null;
    });
  }

  addOperator(name: string, by: Party): Promise<Invitation> {
    return this.changeOperators(async (access) => {
      // The record names operators, so a name must lead to one of them.
      const operators = await access.manager.findBy(PartyEntity, { role: 'operator' });
      const namesake = operators.find((other) => asDisplayed(other.name) === asDisplayed(name));
      if (namesake) throw invalid(`There is already an operator named "${namesake.name}"`);
      return this.invite(access, operatorNamed(name), by);
    });
  }

  /** A transaction that has the operators to itself, and must leave one who can sign in. */
  changeOperators<Result>(work: (access: AccessTransaction) => Promise<Result>): Promise<Result> {
    return this.log.transaction(null, async (access) => {
      const result = await work(access);
      const canSignIn = { role: 'operator', tokens: { revokedAt: IsNull() } } as const;
      if (await access.manager.existsBy(PartyEntity, canSignIn)) return result;
      throw new Refusal('wrong-state', 'That would leave no operator: reissue the token instead');
    });
  }

  async invite(
    access: AccessTransaction,
    details: Pick<Party, 'role' | 'name' | 'number'>,
    by: Party | null,
    token?: string,
  ): Promise<Invitation> {
    const party = { id: randomUUID(), auctionId: access.auctionId, ...details };
    await access.manager.insert(PartyEntity, party);
    const origin = { kind: 'invitation', issuedBy: by?.name ?? null, reissuedBy: null } as const;
    const invitation = await this.tokens.issue(access, party, origin, token);
    await this.log.append(access, { action: 'invited', by, ...about(invitation) });
    return invitation;
  }

  async reissue(
    access: AccessTransaction,
    party: PartyDetails,
    { by, reason }: Authority,
    token?: string,
  ): Promise<Invitation> {
    const reissuedBy = await this.secondName(access, party, by);
    await this.tokens.revoke(access, { partyId: party.id }, by, reason ?? null);
    const origin = { kind: 'invitation', issuedBy: by?.name ?? null, reissuedBy } as const;
    const invitation = await this.tokens.issue(access, party, origin, token);
    await this.log.append(access, { action: 'reissued', by, reason, ...about(invitation) });
    return invitation;
  }

  /** Says whether the party had a token that worked. */
  async revoke(access: AccessTransaction, party: PartyDetails, { by, reason }: Authority) {
    const wasLive = await this.tokens.revoke(access, { partyId: party.id }, by, reason ?? null);
    if (wasLive) await this.log.append(access, { action: 'revoked', by, reason, ...about(party) });
    return wasLive;
  }

  async party(id: string): Promise<Party> {
    const party = await this.database.manager.findOneBy(PartyEntity, { id });
    if (!party) throw new Refusal('not-found', `There is no party ${id}`);
    return partyWith(party, await this.tokens.liveOf([id]));
  }

  /** An auction's bidders and auditors or, with null, the operators. */
  async list(auctionId: string | null, query: PageQueryDto): Promise<Page<Party>> {
    const [after] = keyAfter(query, [0]);
    const parties = await this.database.manager.find(PartyEntity, {
      where: { auctionId: auctionId ?? IsNull(), serial: MoreThan(String(after)) },
      order: { serial: 'ASC' },
      take: query.limit + 1,
    });
    const tokens = await this.tokens.liveOf(parties.map(({ id }) => id));
    const tokensOf = ({ id }: PartyEntity) => tokens.filter(({ partyId }) => partyId === id);
    return pageOf(
      parties,
      query.limit,
      (party) => [party.serial],
      (party) => partyWith(party, tokensOf(party)),
    );
  }

  unclaimedBidders(auctionId: string): Promise<PartyEntity[]> {
    return this.database.manager.find(PartyEntity, {
      where: { auctionId, role: 'bidder', tokens: { kind: 'invitation', revokedAt: IsNull() } },
      order: { number: 'ASC' },
    });
  }

  /** The name that a reissued operator's acts bear beside its own. Reissuing one's own token keeps it. */
  private async secondName({ manager }: AccessTransaction, party: PartyDetails, by: Party | null) {
    if (party.role !== 'operator' || by === null) return null;
    const { reissuedBy } = await this.tokens.stillHeldBy(by, manager);
    return by.id === party.id ? reissuedBy : [...by.name].slice(0, 2 * MAX_NAME_LENGTH).join('');
  }
}

/** The facts of a log entry that say whose access changed. */
export function about(party: PartyDetails & Pick<Party, 'link'>) {
  return { bidder: party.number, subject: party, link: party.link };
}

/** Spacing and invisible characters cannot tell two names apart on a page. */
function asDisplayed(name: string): string {
  return name
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/\s+/g, ' ')
    .trim();
}

function operatorNamed(name: string) {
  return { role: 'operator', name, number: null } as const;
}
