import type { AccessLink, Invitation, Party } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { sha256Hex } from '../../core/common/hashing';
import { invalid, Refusal } from '../../core/common/refusal';
import { about } from './access.service';
import { AccessLog, type AccessTransaction } from './log/access-log';
import { PartyEntity, TokenEntity } from './party.entity';
import { RateLimit } from './rate-limit';
import { linkOf, partyWith, Tokens } from './tokens';

const MAX_LINKS_A_PARTY = 10;
const MAX_CHANGES_A_MINUTE = 30;

/** What a party does with its own tokens, out of the operator's sight. */
@Injectable()
export class OwnLinksService {
  private readonly changes = new RateLimit(MAX_CHANGES_A_MINUTE, 60_000);

  constructor(
    private readonly tokens: Tokens,
    private readonly log: AccessLog,
  ) {}

  /**
   * Leaves the party with one token. Otherwise an operator could claim a seat, add a link, pass that
   * off as the invitation, and stay in after the bidder's own claim.
   */
  claim(caller: Party, chosen?: string): Promise<Invitation> {
    return this.change(caller, async (access, party, held) => {
      if (chosen !== undefined) {
        const sha256 = sha256Hex(chosen);
        const isRepeat = sha256 === held.sha256 && held.kind === 'claimed';
        if (isRepeat) return { ...partyWith(party, [held]), link: linkOf(held), token: chosen };
        if (await access.manager.existsBy(TokenEntity, { sha256 })) {
          throw invalid('token has been used before: make a new one at random');
        }
      }
      await this.tokens.revoke(access, { partyId: party.id }, caller, 'Claimed');
      const origin = { ...held, kind: 'claimed', label: undefined } as const;
      const claimed = await this.tokens.issue(access, party, origin, chosen);
      await this.log.append(access, { action: 'claimed', by: caller, ...about(claimed) });
      return claimed;
    });
  }

  async list(caller: Party): Promise<AccessLink[]> {
    return (await this.tokens.liveOf([caller.id])).map(linkOf);
  }

  add(caller: Party, label: string): Promise<Invitation> {
    return this.change(caller, async (access, party, held) => {
      // The first operator's token came from the server, so nobody else has seen it.
      if (held.kind === 'invitation' && held.issuedBy !== null) {
        throw new Refusal('wrong-state', 'Claim your invitation before you add a link');
      }
      if ((await this.tokens.liveOf([party.id], access.manager)).length >= MAX_LINKS_A_PARTY) {
        throw new Refusal('too-large', `You may have ${MAX_LINKS_A_PARTY} links: remove one first`);
      }
      const added = await this.tokens.issue(access, party, { ...held, kind: 'added', label });
      await this.log.append(access, { action: 'link-added', by: caller, ...about(added) });
      return added;
    });
  }

  remove(caller: Party, id: string): Promise<void> {
    return this.change(caller, async (access, party, held) => {
      if (id === held.id) {
        throw new Refusal('wrong-state', 'You are using this link: remove it with another one');
      }
      const which = { partyId: party.id, id };
      const link = await access.manager.findOneBy(TokenEntity, which);
      if (!link) throw new Refusal('not-found', `You have no link ${id}`);
      if (!(await this.tokens.revoke(access, which, caller, 'Removed'))) return;
      await this.log.append(access, { action: 'link-removed', by: caller, ...about(party), link });
    });
  }

  /** The token is looked up again under the lock, so of two claims that race only one succeeds. */
  private change<Result>(
    caller: Party,
    work: (access: AccessTransaction, party: PartyEntity, held: TokenEntity) => Promise<Result>,
  ): Promise<Result> {
    if (!this.changes.take(caller.id)) {
      const message = `You may change your links ${MAX_CHANGES_A_MINUTE} times a minute`;
      throw new Refusal('rate-limited', message);
    }
    return this.log.transaction(caller.auctionId, async (access) => {
      const held = await this.tokens.stillHeldBy(caller, access.manager);
      const party = await access.manager.findOneByOrFail(PartyEntity, { id: caller.id });
      return work(access, party, held);
    });
  }
}
