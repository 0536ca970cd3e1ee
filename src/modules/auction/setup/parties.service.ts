import {
  type AccessEntry,
  type BidderInput,
  type BidderInvitation,
  type Invitation,
  isOver,
  type Page,
  type Party,
  type Reasoned,
} from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { AccessService } from '../../access/access.service';
import { PartyEntity } from '../../access/party.entity';
import { Refusal } from '../../../core/common/refusal';
import type { PageQueryDto } from '../../../platform/database/paging';
import { type AuctionState, parseBidderInput } from '../../../core/market';
import { AuctionStates } from '../store/auction-states';
import type { AuctionTransaction } from '../store/auction-transaction';
import { Ledger } from '../store/ledger';

/** Gives and takes access to an auction, in the same transaction as the entry that records it. */
@Injectable()
export class PartiesService {
  constructor(
    private readonly access: AccessService,
    private readonly ledger: Ledger,
    private readonly states: AuctionStates,
  ) {}

  addBidder(operator: Party, auctionId: string, input: unknown): Promise<BidderInvitation> {
    const bidder = parseBidderInput(input);
    return this.ledger.change(auctionId, (auction) => this.register(auction, operator, bidder));
  }

  async register(
    auction: AuctionTransaction,
    operator: Party,
    bidder: BidderInput,
  ): Promise<BidderInvitation> {
    await auction.execute({ type: 'register-bidder', bidder, ...auction.act(operator) });
    const { number, name } = auction.state.bidders.at(-1)!;
    const party = { role: 'bidder', name, auctionId: auction.state.id, number } as const;
    return { ...(await this.access.invite(auction.manager, party, operator.name)), number };
  }

  /** For a bidder that was registered by mistake, or has pulled out. */
  removeBidder(operator: Party, auctionId: string, bidder: number, why: Reasoned): Promise<void> {
    return this.ledger.change(auctionId, async (auction) => {
      await auction.execute({ type: 'remove-bidder', bidder, ...auction.act(operator, why) });
      const party = await auction.manager.findOneByOrFail(PartyEntity, {
        auctionId,
        number: bidder,
      });
      await this.access.revoke(auction.manager, party, operator.name, why.reason ?? null);
    });
  }

  addAuditor(operator: Party, auctionId: string, name: string): Promise<Invitation> {
    return this.ledger.change(auctionId, async (auction) => {
      const party = { role: 'auditor', name, auctionId, number: null } as const;
      const invitation = await this.access.invite(auction.manager, party, operator.name);
      await recordAccess(auction, 'issued', invitation, operator, {});
      return invitation;
    });
  }

  async list(auctionId: string, query: PageQueryDto): Promise<Page<Party>> {
    await this.states.current(auctionId);
    return this.access.list(auctionId, query);
  }

  async revoke(operator: Party, partyId: string, why: Reasoned): Promise<Party> {
    const party = await this.access.party(partyId);
    const { reason = null } = why;
    if (party.auctionId === null) {
      await this.access.changeOperators((manager) =>
        this.access.revoke(manager, party, operator.name, reason),
      );
    } else {
      await this.ledger.change(party.auctionId, async (auction) => {
        const wasLive = await this.access.revoke(auction.manager, party, operator.name, reason);
        if (wasLive) await recordAccess(auction, 'revoked', party, operator, why);
        await stopProxy(auction, party);
      });
    }
    return { ...party, isRevoked: true };
  }

  async reissue(operator: Party, partyId: string, why: Reasoned): Promise<Invitation> {
    const party = await this.access.party(partyId);
    const { reason = null } = why;
    if (party.auctionId === null) {
      return this.access.changeOperators((manager) =>
        this.access.reissue(manager, party, operator.name, reason),
      );
    }
    return this.ledger.change(party.auctionId, async (auction) => {
      if (party.number !== null) assertSeated(auction.state, party.number);
      await recordAccess(auction, 'reissued', party, operator, why);
      return this.access.reissue(auction.manager, party, operator.name, reason);
    });
  }
}

function assertSeated({ bidders }: AuctionState, number: number): void {
  if (!bidders[number - 1].isRemoved) return;
  throw new Refusal('wrong-state', `Bidder ${number} was removed: register it anew`);
}

/** With no token, nobody could stop the proxy from spending its bidder's money. */
async function stopProxy(auction: AuctionTransaction, { number }: Party): Promise<void> {
  const { state } = auction;
  if (number === null || isOver(state) || !state.bidders[number - 1].isProxyOn) return;
  await auction.execute({ type: 'set-proxy', at: auction.now, bidder: number, isOn: false });
}

/** A finished record takes no more entries; the tokens table still says who did what. */
async function recordAccess(
  auction: AuctionTransaction,
  change: AccessEntry['change'],
  { role, name, number }: Party,
  operator: Party,
  why: Reasoned,
): Promise<void> {
  if (isOver(auction.state)) return;
  await auction.record.append([
    { type: 'access-changed', change, role, name, bidder: number, ...auction.act(operator, why) },
  ]);
}
