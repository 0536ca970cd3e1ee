import { canonicalJson, type AnswerCheck, type Valuation } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { RateLimit } from '../../access/rate-limit';
import { Refusal } from '../../../core/common/refusal';
import { checkAnswer, parseAnswer, parseValuation } from '../../../core/market';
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
  ) {}

  async lodgeValuation(auctionId: string, bidder: number, input: unknown): Promise<Valuation> {
    const { state } = await this.states.current(auctionId);
    const valuation = parseValuation(input, state.products.length);
    await this.change(auctionId, bidder, async (auction) => {
      const lodged = (await latestValuations(auction.manager, auctionId, [bidder])).get(bidder);
      if (lodged && canonicalJson(lodged) === canonicalJson(valuation)) return;
      await lodgeValuation(auction, bidder, valuation);
      await bidForProxies(auction, bidder);
    });
    return valuation;
  }

  async valuation(auctionId: string, bidder: number): Promise<Valuation> {
    const lodged = (await latestValuations(this.database.manager, auctionId, [bidder])).get(bidder);
    if (!lodged) throw new Refusal('not-found', 'You have lodged no valuation');
    return lodged;
  }

  setProxy(auctionId: string, bidder: number, isOn: boolean): Promise<void> {
    return this.change(auctionId, bidder, async (auction) => {
      await auction.execute({ type: 'set-proxy', at: auction.now, bidder, isOn });
      await bidForProxies(auction, bidder);
    });
  }

  async check(
    auctionId: string,
    round: number,
    bidder: number,
    input: unknown,
  ): Promise<AnswerCheck> {
    const { state } = await this.states.current(auctionId);
    return checkAnswer(state, { round, bidder, answer: parseAnswer(input) });
  }

  /** Each of these locks the auction and adds to its record, so they have a limit of their own. */
  private async change(
    auctionId: string,
    bidder: number,
    work: (auction: AuctionTransaction) => Promise<void>,
  ): Promise<void> {
    if (!this.changes.take(`${auctionId} ${bidder}`)) {
      throw new Refusal(
        'rate-limited',
        `A bidder may change its valuation or proxy ${MAX_CHANGES_A_MINUTE} times a minute`,
      );
    }
    await this.ledger.change(auctionId, work);
  }
}
