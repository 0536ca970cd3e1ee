import {
  type AccessEntry,
  type BidderInput,
  type BidderInvitation,
  type Claims,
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
import { type AuctionState, parseBidderInput, seesRivals } from '../../../core/market';
import { AuctionStates } from '../store/auction-states';
import type { AuctionTransaction } from '../store/auction-transaction';
import { Ledger } from '../store/ledger';
import { AccessLog, type AccessTransaction } from '../../access/log/access-log';
import { enterAutomaticPasses } from '../bidders/automatic-passes';
import { sealSeat } from '../seals/seals';

/** Gives and takes access to an auction, in the same transaction as the entry that records it. */
@Injectable()
export class PartiesService {
  constructor(
    private readonly access: AccessService,
    private readonly log: AccessLog,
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
    const party = { role: 'bidder', name, number } as const;
    return { ...(await this.access.invite(await this.lock(auction), party, operator)), number };
  }

  /** For a bidder that was registered by mistake, or has pulled out. */
  removeBidder(operator: Party, auctionId: string, bidder: number, why: Reasoned): Promise<void> {
    return this.ledger.change(auctionId, async (auction) => {
      await auction.execute({ type: 'remove-bidder', bidder, ...auction.act(operator, why) });
      const party = await auction.manager.findOneByOrFail(PartyEntity, {
        auctionId,
        number: bidder,
      });
      await this.access.revoke(await this.lock(auction), party, { by: operator, ...why });
    });
  }

  addAuditor(operator: Party, auctionId: string, name: string): Promise<Invitation> {
    return this.ledger.change(auctionId, async (auction) => {
      const party = { role: 'auditor', name, number: null } as const;
      const invitation = await this.access.invite(await this.lock(auction), party, operator);
      await recordAccess(auction, 'issued', invitation, operator, {});
      return invitation;
    });
  }

  async list(auctionId: string, query: PageQueryDto): Promise<Page<Party>> {
    await this.states.current(auctionId);
    return this.access.list(auctionId, query);
  }

  async claims(auctionId: string, viewer: Party): Promise<Claims> {
    const { state } = await this.states.current(auctionId);
    const bidders = await this.access.unclaimedBidders(auctionId);
    const shown = seesRivals(state, viewer)
      ? bidders
      : bidders.filter(({ id }) => id === viewer.id);
    return {
      unclaimed: shown.map(({ number, name }) => ({ number: number!, name })),
      isEverySeatClaimed: bidders.length === 0,
    };
  }

  async revoke(operator: Party, partyId: string, why: Reasoned): Promise<Party> {
    const party = await this.access.party(partyId);
    const authority = { by: operator, ...why };
    if (party.auctionId === null) {
      await this.access.changeOperators((access) => this.access.revoke(access, party, authority));
    } else {
      await this.ledger.change(party.auctionId, async (auction) => {
        const wasLive = await this.access.revoke(await this.lock(auction), party, authority);
        if (wasLive) await recordAccess(auction, 'revoked', party, operator, why);
        await stopProxy(auction, party);
        await enterAutomaticPasses(auction);
      });
    }
    return { ...party, isRevoked: true, isClaimed: false };
  }

  async reissue(operator: Party, partyId: string, why: Reasoned): Promise<Invitation> {
    const party = await this.access.party(partyId);
    const authority = { by: operator, ...why };
    if (party.auctionId === null) {
      return this.access.changeOperators((access) => this.access.reissue(access, party, authority));
    }
    return this.ledger.change(party.auctionId, async (auction) => {
      if (party.number !== null) {
        assertSeated(auction.state, party.number);
        await sealSeat(auction, party.number);
      }
      await recordAccess(auction, 'reissued', party, operator, why);
      return this.access.reissue(await this.lock(auction), party, authority);
    });
  }

  private lock({ manager, state }: AuctionTransaction): Promise<AccessTransaction> {
    return this.log.join(manager, state.id);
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

/** A finished record takes no more entries; the log of access goes on. */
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
