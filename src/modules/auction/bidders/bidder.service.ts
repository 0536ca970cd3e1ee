import { canonicalJson, type AnyFormat, type AnyValuation, type Party } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { SealedReads } from '../../access/log/sealed-reads';
import { RateLimit } from '../../access/rate-limit';
import { Tokens } from '../../access/tokens';
import { Refusal } from '../../../core/common/refusal';
import { bidderOf, checkAnswer, formatOf } from '../../../core/market';
import { endSealedProxy, hasSealedValuation } from '../seals/seals';
import { AuctionStates } from '../store/auction-states';
import type { AuctionTransaction } from '../store/auction-transaction';
import { Ledger } from '../store/ledger';
import { bidForProxies } from './proxies';
import { latestValuations, lodgeValuation } from './valuations';

const MAX_CHANGES_A_MINUTE = 120;

/** What a bidder does besides bidding. */
@Injectable()
export class BidderService {
  private readonly changes = new RateLimit(MAX_CHANGES_A_MINUTE, 60_000);

  constructor(
    private readonly database: DataSource,
    private readonly ledger: Ledger,
    private readonly states: AuctionStates,
    private readonly tokens: Tokens,
    private readonly reads: SealedReads,
  ) {}

  async lodgeValuation(auctionId: string, caller: Party, input: unknown): Promise<AnyValuation> {
    const bidder = caller.number!;
    const { state } = await this.states.current(auctionId);
    const valuation = formatOf(state).readValuation(state, bidder, input);
    await this.change(auctionId, caller, async (auction) => {
      if (bidderOf(auction.state, bidder).declarations !== bidderOf(state, bidder).declarations) {
        throw new Refusal(
          'wrong-state',
          'Your projects have just changed: send the valuation again',
        );
      }
      if (auction.state.corrections.length !== state.corrections.length) {
        throw new Refusal('wrong-state', 'The auction has just been corrected: look at it again');
      }
      // A sealed valuation is never compared, or the outcome would confirm a guess at it.
      if (
        bidderOf(auction.state, bidder).hasValuation &&
        !(await hasSealedValuation(auction.manager, caller))
      ) {
        const lodged = (await latestValuations(auction.manager, auctionId, [bidder])).get(bidder);
        if (lodged && canonicalJson(lodged) === canonicalJson(valuation)) return;
      }
      await lodgeValuation(auction, bidder, valuation);
      await endSealedProxy(auction, bidder);
      await bidForProxies(auction, bidder);
    });
    return valuation;
  }

  async valuation(auctionId: string, caller: Party): Promise<AnyValuation> {
    const { manager } = this.database;
    const bidder = caller.number!;
    const { state } = await this.states.current(auctionId);
    if (!bidderOf(state, bidder).hasValuation) {
      throw new Refusal('not-found', 'You have lodged no valuation');
    }
    // Asked first, since a valuation that is lodged meanwhile would vouch for the one just read.
    if (await hasSealedValuation(manager, caller)) {
      const message =
        'Your valuation was lodged before your token was reissued, so it stays sealed';
      throw new Refusal('not-found', `${message}. It counts until you lodge another`);
    }
    const lodged = (await latestValuations(manager, auctionId, [bidder])).get(bidder)!;
    await this.reads.release(caller, 'valuation');
    return lodged;
  }

  setProxy(auctionId: string, caller: Party, isOn: boolean): Promise<void> {
    const bidder = caller.number!;
    return this.change(auctionId, caller, async (auction) => {
      const isStarting = isOn && !auction.state.bidders[bidder - 1].isProxyOn;
      // Round by round, the proxy's bids would give the sealed valuation away.
      if (isStarting && (await hasSealedValuation(auction.manager, caller))) {
        const message = 'Lodge your valuation again first: your token has been reissued since';
        throw new Refusal('wrong-state', message);
      }
      await auction.execute({ type: 'set-proxy', at: auction.now, bidder, isOn });
      if (!isOn) await endSealedProxy(auction, bidder);
      await bidForProxies(auction, bidder);
    });
  }

  async check(
    auctionId: string,
    round: number,
    bidder: number,
    input: unknown,
  ): Promise<AnyFormat['answerCheck']> {
    const { state } = await this.states.current(auctionId);
    return checkAnswer(state, { round, bidder, answer: formatOf(state).readAnswer(input) });
  }

  /** Each of these locks the auction and adds to its record, so they have a limit of their own. */
  async change<Result>(
    auctionId: string,
    caller: Party,
    work: (auction: AuctionTransaction) => Promise<Result>,
  ): Promise<Result> {
    if (!this.changes.take(caller.id)) {
      throw new Refusal(
        'rate-limited',
        `A bidder may change its projects, valuation or proxy ${MAX_CHANGES_A_MINUTE} times a minute`,
      );
    }
    return this.ledger.change(auctionId, async (auction) => {
      // The request may have waited for the lock behind a reissue.
      await this.tokens.stillHeldBy(caller, auction.manager);
      return work(auction);
    });
  }
}
