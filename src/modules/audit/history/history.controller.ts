import type { Party } from '@headroom/client-sdk';
import { Controller, Get, HttpStatus, Res } from '@nestjs/common';
import type { Response } from 'express';
import { Allow, Caller, EVERY_ROLE } from '../../access/permission';
import { PageQueryDto } from '../../../platform/database/paging';
import { CheckedQuery, Id, NumberParam } from '../../../platform/http/request-parts';
import { ActsService } from './acts.service';
import { BidsService } from './bids.service';
import {
  ActQueryDto,
  HistoryQueryDto,
  PriceQueryDto,
  RefusalQueryDto,
  RoundQueryDto,
} from './history-queries';
import { RoundsService } from './rounds.service';

@Controller('auctions/:id')
export class HistoryController {
  constructor(
    private readonly rounds: RoundsService,
    private readonly bids: BidsService,
    private readonly acts: ActsService,
  ) {}

  @Get('rounds')
  @Allow(...EVERY_ROLE)
  listRounds(
    @Id() id: string,
    @Caller() viewer: Party,
    @CheckedQuery(PageQueryDto) query: PageQueryDto,
  ) {
    return this.rounds.list(id, viewer, query);
  }

  @Get('rounds/:n')
  @Allow(...EVERY_ROLE)
  getRound(@Id() id: string, @Caller() viewer: Party, @NumberParam('n') round: number) {
    return this.rounds.one(id, viewer, round);
  }

  @Get('bids')
  @Allow(...EVERY_ROLE)
  listBids(
    @Id() id: string,
    @Caller() viewer: Party,
    @CheckedQuery(HistoryQueryDto) query: HistoryQueryDto,
  ) {
    return this.bids.bids(id, viewer, query);
  }

  @Get('submissions')
  @Allow('bidder', 'auditor')
  listSubmissions(
    @Id() id: string,
    @Caller() viewer: Party,
    @CheckedQuery(HistoryQueryDto) query: HistoryQueryDto,
  ) {
    return this.bids.submissions(id, viewer, query);
  }

  @Get('refusals')
  @Allow('bidder', 'auditor')
  listRefusals(
    @Id() id: string,
    @Caller() viewer: Party,
    @CheckedQuery(RefusalQueryDto) query: RefusalQueryDto,
  ) {
    return this.bids.refusals(id, viewer, query);
  }

  @Get('acts')
  @Allow('operator', 'auditor')
  listActs(@Id() id: string, @CheckedQuery(ActQueryDto) query: ActQueryDto) {
    return this.acts.list(id, query);
  }

  @Get('prices')
  @Allow(...EVERY_ROLE)
  async getPrices(@Id() id: string, @CheckedQuery(PriceQueryDto) { products }: PriceQueryDto) {
    return { paths: await this.rounds.pricePaths(id, products.split(',').map(Number)) };
  }

  @Get('checkpoints')
  @Allow(...EVERY_ROLE)
  listCheckpoints(@Id() id: string, @CheckedQuery(PageQueryDto) query: PageQueryDto) {
    return this.rounds.checkpoints(id, query);
  }

  @Get('outcome')
  @Allow(...EVERY_ROLE)
  getOutcome(@Id() id: string, @Caller() viewer: Party) {
    return this.rounds.outcome(id, viewer);
  }

  @Get('equilibrium')
  @Allow(...EVERY_ROLE)
  async getEquilibrium(
    @Id() id: string,
    @Caller() viewer: Party,
    @CheckedQuery(RoundQueryDto) { round }: RoundQueryDto,
    @Res({ passthrough: true }) response: Response,
  ) {
    const answer = await this.rounds.equilibrium(id, viewer, round);
    if ('status' in answer) response.status(HttpStatus.ACCEPTED);
    return answer;
  }
}
