import {
  type AmountsToWin,
  canonicalJson,
  lastClosedRound,
  type Party,
  type ProjectStanding,
} from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { readFields } from '../../../core/common/json-shape';
import { Refusal } from '../../../core/common/refusal';
import {
  decide,
  declaredForm,
  isProjectAuction,
  type EventOf,
  type ProjectAuction,
} from '../../../core/market';
import { BidderService } from '../bidders/bidder.service';
import { endSealedProxy } from '../seals/seals';
import { AuctionStates } from '../store/auction-states';
import { SolverThreads } from '../winners/solver-threads';

const ESTIMATES_REMEMBERED = 10_000;

/** What only a project auction has. */
@Injectable()
export class ProjectsService {
  private readonly estimates = new LRUCache<
    string,
    { round: number; options: Promise<AmountsToWin['options']> }
  >({
    max: ESTIMATES_REMEMBERED,
  });

  constructor(
    private readonly states: AuctionStates,
    private readonly bidders: BidderService,
    private readonly threads: SolverThreads,
  ) {}

  async auction(auctionId: string): Promise<ProjectAuction> {
    const { state } = await this.states.current(auctionId);
    if (isProjectAuction(state)) return state;
    throw new Refusal(
      'wrong-state',
      'This auction sells products, and has no projects or envelope',
    );
  }

  /** Declaring the same again changes nothing, so a repeated request cannot cost a bidder its proxy. */
  async declare(auctionId: string, caller: Party, body: unknown): Promise<ProjectStanding[]> {
    const bidder = caller.number!;
    const { projects } = readFields(body, ['projects'], 'The request');
    return this.bidders.change(auctionId, caller, async (auction) => {
      const own = () =>
        (auction.state as ProjectAuction).book.projects.filter(
          (project) => project.bidder === bidder,
        );
      const [declared] = decide(auction.state, {
        type: 'declare-projects',
        at: auction.now,
        bidder,
        projects,
      });
      const isSame =
        canonicalJson(declaredForm(own())) ===
        canonicalJson((declared as EventOf<'projects-declared'>).projects);
      if (isSame) return own();
      await auction.apply(declared);
      await endSealedProxy(auction, bidder);
      return own();
    });
  }

  /** Worked out when first asked for, and then remembered until the next close. */
  async amountsToWin(auctionId: string, bidder: number): Promise<AmountsToWin> {
    const state = await this.auction(auctionId);
    const round = lastClosedRound(state);
    if (round === 0) throw new Refusal('not-found', 'Round 1 has not closed');
    const key = `${auctionId} ${bidder}`;
    let estimate = this.estimates.get(key);
    if (estimate?.round !== round) {
      estimate = { round, options: this.threads.estimates.run('amountsToWin', [state, bidder]) };
      this.estimates.set(key, estimate);
      estimate.options.catch(() => this.estimates.delete(key));
    }
    return { round, options: await estimate.options };
  }
}
